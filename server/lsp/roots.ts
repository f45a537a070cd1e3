import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { servedPath } from "../content/names.ts";
import { findSiteRoot } from "../content/site-root.ts";
import { documentKind } from "../deck/deck.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";

export interface ContentLocation {
  /** The content root, as an absolute path. */
  folder: string;
  /** The file's path from that root. */
  path: string;
}

/** Returns undefined for a URI that names no local file, such as an earlier version in a diff. */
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

/**
 * Chooses a file's content root. That is the first of these that could serve it: `-content`, the folder of a
 * `present.toml`, a workspace folder, and the file's own folder.
 */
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
