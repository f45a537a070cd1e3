import { rmdirSync } from "node:fs";
import { join, posix } from "node:path";

/** Removes the folders that a deleted file has left empty, up to `root`. The file's path runs from `root`. */
export function removeEmptyFolders(root: string, file: string): void {
  try {
    for (let folder = posix.dirname(file); folder !== "."; folder = posix.dirname(folder)) {
      rmdirSync(join(root, folder));
    }
  } catch {
    // This folder still holds other files.
  }
}
