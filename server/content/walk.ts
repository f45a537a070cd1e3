import { documentKind } from "../deck/deck.ts";
import { joinPath } from "../deck/paths.ts";
import type { TrackedFiles } from "./tracked-files.ts";

export interface WalkOptions {
  start?: string;
  /** Says whether to go into a subfolder. */
  enters(name: string, path: string): boolean;
  /** Visits a folder under each path that symbolic links give it, and not only under the first. */
  repeatsLinkedFolders?: boolean;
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

/** Says whether the documents in a folder of this name belong to the catalog, and so to search and feeds. */
export function isCatalogFolder(name: string): boolean {
  return isListedFolder(name) && name !== "node_modules";
}

/** Visits a folder and those under it, level by level. Every walk of the content goes through this one. */
export function* walkFolders(files: TrackedFiles, options: WalkOptions): Generator<WalkedFolder> {
  const { start = "", enters, repeatsLinkedFolders = false } = options;
  // Symbolic links can form a loop, so each folder in the queue comes with the real paths that it must not repeat.
  const queue = [{ folder: start, visited: new Set<string>() }];
  for (const { folder, visited } of queue) {
    const realPath = files.find(folder)?.realPath;
    if (realPath === undefined || visited.has(realPath)) continue;
    const visitedBelow = (repeatsLinkedFolders ? new Set(visited) : visited).add(realPath);
    const names = files.list(folder);
    for (const name of names.folders) {
      const path = joinPath(folder, name);
      if (enters(name, path)) queue.push({ folder: path, visited: visitedBelow });
    }
    yield { folder, files: names.files.map((name) => joinPath(folder, name)) };
  }
}

/** Visits the folders of the catalog, nearest the root first. Each comes with its documents, drafts included. */
export function* walkCatalogFolders(files: TrackedFiles): Generator<{ folder: string; documents: string[] }> {
  let count = 0;
  for (const { folder, files: paths } of walkFolders(files, { enters: isCatalogFolder })) {
    if (++count > MAX_CATALOG_FOLDERS) return;
    yield { folder, documents: paths.filter(documentKind) };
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
export function findDocuments(path: string, files: TrackedFiles): string[] {
  if (!files.isFolder(path)) return [path];
  // With NUL for each slash, a folder's subfolders sort directly after it.
  const sortKey = ({ folder }: WalkedFolder) => folder.replaceAll("/", "\0");
  return [...walkFolders(files, { start: path, enters: isCatalogFolder })]
    .sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    .flatMap(({ folder, files: paths }) => (isPermitted(folder, files) ? paths.filter(documentKind).sort() : folder));
}
