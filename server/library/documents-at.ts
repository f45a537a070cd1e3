import { documentKind } from "../deck/deck.ts";
import { joinPath } from "../deck/paths.ts";
import { isListedFolder } from "./jobs/folder.ts";
import type { TrackedFiles } from "./tracked-files.ts";

/** The document at a path, or all that listings lead to from a folder. `seen` is because links can make a loop. */
export function documentsAt(path: string, files: TrackedFiles, seen = new Set<string>()): string[] {
  const found = files.find(path);
  if (!found?.stats.isDirectory()) return [path];
  if (seen.has(found.realPath)) return [];
  seen.add(found.realPath);
  try {
    files.root.checkPermitted(path);
  } catch {
    // Whoever reads it is told why that cannot be done.
    return [path];
  }
  const { folders, files: names } = files.list(path);
  const subfolders = folders.filter((name) => isListedFolder(name) && name !== "node_modules");
  const inside = [...names.filter(documentKind).sort(), ...subfolders.sort()];
  return inside.flatMap((name) => documentsAt(joinPath(path, name), files, seen));
}
