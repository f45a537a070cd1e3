import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { documentKind } from "../deck/deck.ts";
import { isPrivateName } from "../library/names.ts";
import { siteRootOf } from "../library/site-root.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";

export interface RootedPath {
  /** The content root, as an absolute path. */
  folder: string;
  /** From there. */
  path: string;
}

/** Undefined for what is no file of this machine, such as an earlier version in a comparison. */
export function fileOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export function isOurs(file: string): boolean {
  return documentKind(file) !== undefined || basename(file) === SITE_SETTINGS_FILE;
}

/** In the first of these that could serve it: `-content`, a `present.toml`'s folder, the workspace, its own folder. */
export function rooted(file: string, content: string | undefined, workspaces: readonly string[]): RootedPath {
  const nearestFirst = workspaces.toSorted((a, b) => b.length - a.length);
  for (const folder of [content, siteRootOf(dirname(file)), ...nearestFirst]) {
    if (!folder) continue;
    const within = relative(folder, file);
    const names = within.split(sep);
    if (!isAbsolute(within) && !names.some(isPrivateName)) return { folder, path: names.join("/") };
  }
  return { folder: dirname(file), path: basename(file) };
}
