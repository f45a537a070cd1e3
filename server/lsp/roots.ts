import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { servedPath } from "../content/names.ts";
import { findSiteRoot } from "../content/site-root.ts";
import { documentKind } from "../deck/deck.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";

export interface ContentLocation {
  /** The content root, as an absolute path. */
  folder: string;
  /** From there. */
  path: string;
}

/** Undefined for what is no file of this machine, such as an earlier version in a comparison. */
export function uriToFile(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export function isSupportedFile(file: string): boolean {
  return documentKind(file) !== undefined || basename(file) === SITE_SETTINGS_FILE;
}

/** In the first of these that could serve it: `-content`, a `present.toml`'s folder, the workspace, its own folder. */
export function locateInContentRoot(
  file: string,
  contentFolder: string | undefined,
  workspaces: readonly string[],
): ContentLocation {
  const nearestFirst = workspaces.toSorted((a, b) => b.length - a.length);
  for (const folder of [contentFolder, findSiteRoot(dirname(file)), ...nearestFirst]) {
    const path = folder ? servedPath(folder, file) : undefined;
    if (folder && path !== undefined) return { folder, path };
  }
  return { folder: dirname(file), path: basename(file) };
}
