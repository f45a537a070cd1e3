import { documentKind } from "../deck/deck.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import type { Exclusions } from "./exclusions.ts";
import type { FolderNames, TrackedFiles } from "./tracked-files.ts";

export interface WalkOptions {
  start?: string;
  /** Says whether to go into a subfolder. */
  enters(name: string, path: string): boolean;
  /** Called for a symbolic link to a folder that has been visited under another path. */
  onRepeat?(path: string, visitedAs: string): void;
}

/** The part of `TrackedFiles` that a walk needs. */
export interface FolderReader {
  find(folder: string): { realPath: string } | undefined;
  list(folder: string): FolderNames;
}

interface WalkedContent<Files = FolderReader> {
  files: Files;
  exclusions: Exclusions;
}

export interface WalkedFolder {
  folder: string;
  /** The paths of the files in it, from the content root. */
  files: string[];
}

/** Someone may start the server in their home folder, and the catalog should not go through all of that. */
const MAX_CATALOG_FOLDERS = 10_000;

/** A folder whose name starts with an underscore is served, but no listing shows it. */
export function isListedFolder(name: string): boolean {
  return !name.startsWith("_");
}

/** Says whether the published documents in this folder belong to the catalog, and so to search and feeds. */
export function isCatalogFolder(path: string): boolean {
  return path.split("/").every(isListedFolder);
}

/**
 * Visits a folder and those under it, level by level, and each only once. Symbolic links come last, so a folder is
 * visited under its own path if it can be. Every walk of the content goes through this one.
 */
export function* walkFolders(
  files: FolderReader,
  { start = "", enters, onRepeat }: WalkOptions,
): Generator<WalkedFolder> {
  const pathsByRealPath = new Map<string, string>();
  let links: string[] = [];
  for (let queue = [start]; queue.length > 0; [queue, links] = [links, []]) {
    for (const folder of queue) {
      const realPath = files.find(folder)?.realPath;
      if (realPath === undefined) continue;
      const visitedAs = pathsByRealPath.get(realPath);
      if (visitedAs !== undefined) {
        onRepeat?.(folder, visitedAs);
        continue;
      }
      pathsByRealPath.set(realPath, folder);
      const names = files.list(folder);
      for (const name of names.folders) {
        const path = joinPath(folder, name);
        if (enters(name, path)) (names.links.includes(name) ? links : queue).push(path);
      }
      yield { folder, files: names.files.map((name) => joinPath(folder, name)) };
    }
  }
}

/**
 * Lists the documents of each folder that is not excluded, nearest the root first. Drafts are among them. With
 * `withUnlisted`, so are the documents in folders that no listing shows, or that `present.toml` excludes.
 */
export function* walkDocuments(
  { files, exclusions }: WalkedContent,
  { withUnlisted = false } = {},
): Generator<string[]> {
  const unlisted: string[] = [];
  const enters = (name: string, path: string) => {
    const exclusion = exclusions.ofFolder(path);
    if (exclusion && (!withUnlisted || exclusion === "generated" || exclusions.holdsOthersCode(path))) return false;
    const parent = folderOf(path);
    if (!isCatalogFolder(parent) || exclusions.ofFolder(parent) || (isListedFolder(name) && !exclusion)) return true;
    if (withUnlisted) unlisted[exclusion ? "unshift" : "push"](path);
    return false;
  };
  let count = 0;
  // Unlisted folders have walks of their own, because a link may give one of them a place in the catalog too.
  for (let start: string | undefined = ""; start !== undefined; start = unlisted.pop()) {
    for (const { files: paths } of walkFolders(files, { start, enters })) {
      if (++count > MAX_CATALOG_FOLDERS) return;
      yield paths.filter(documentKind);
    }
  }
}

function isPermitted(folder: string, files: TrackedFiles): boolean {
  try {
    files.root.checkPermitted(folder);
    return true;
  } catch {
    return false;
  }
}

/**
 * Returns the documents that a path on the command line stands for, folder by folder in the order of their names.
 * A folder that may not be read is returned as if it were a document, so that reading it reports the cause.
 */
export function findDocuments(path: string, { files, exclusions }: WalkedContent<TrackedFiles>): string[] {
  if (!files.isFolder(path)) return [path];
  // Someone who names an excluded folder means it.
  const enters = (name: string, folder: string) =>
    isListedFolder(name) && (!exclusions.ofFolder(folder) || exclusions.ofFolder(path) !== undefined);
  // With NUL for each slash, a folder's subfolders sort directly after it.
  const sortKey = ({ folder }: WalkedFolder) => folder.replaceAll("/", "\0");
  return [...walkFolders(files, { start: path, enters })]
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .flatMap(({ folder, files: paths }) => (isPermitted(folder, files) ? paths.filter(documentKind).sort() : folder));
}
