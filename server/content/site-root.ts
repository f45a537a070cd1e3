import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import { isPrivateName } from "./names.ts";

/** Returns the nearest folder, from this absolute one up, that has a `present.toml` and could serve it. */
export function findSiteRoot(folder: string): string | undefined {
  if (existsSync(join(folder, SITE_SETTINGS_FILE))) return folder;
  return folder === dirname(folder) || isPrivateName(basename(folder)) ? undefined : findSiteRoot(dirname(folder));
}
