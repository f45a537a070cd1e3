import { rmdirSync } from "node:fs";
import { join } from "node:path";
import { folderOf } from "../deck/paths.ts";

/** After a file under `root` is removed: its folder too, and those above it, for as long as they are empty. */
export function removeEmptyFolders(root: string, file: string): void {
  try {
    for (let folder = folderOf(file); folder; folder = folderOf(folder)) rmdirSync(join(root, folder));
  } catch {
    // It holds other files.
  }
}
