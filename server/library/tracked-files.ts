import { readdirSync } from "node:fs";
import { DocumentError } from "../deck/diagnostics.ts";
import { folderOf, joinPath, nameOf } from "../deck/paths.ts";
import { didYouMean } from "../deck/suggestions.ts";
import type { ContentRoot, Located } from "./content-root.ts";
import { holdsSource, isPrivateName } from "./names.ts";
import { type Stamps, stampOf } from "./stamps.ts";

export interface FolderEntries {
  folders: string[];
  files: string[];
}

/** Reads content for one result, and notes all that the result depends on, missing files too. */
export class TrackedFiles {
  readonly stamps: Stamps = new Map();
  readonly root: ContentRoot;

  constructor(root: ContentRoot) {
    this.root = root;
  }

  /** Called before the read, so that a change during it is seen as one. */
  track = (file: string): string => {
    const stamp = this.stamps.get(file) ?? stampOf(file);
    this.stamps.set(file, stamp);
    return stamp;
  };

  find(path: string): Located | undefined {
    if (!path.startsWith("..")) this.track(this.root.absolute(path));
    return this.root.find(path);
  }

  read = (path: string, mostBytes?: number): Buffer => {
    this.root.checkNames(path);
    this.track(this.root.absolute(path));
    try {
      return this.root.read(path, mostBytes);
    } catch (error) {
      if (!(error instanceof DocumentError) || error.code !== "missing-file") throw error;
      // A document's name is not offered, since it may be a draft's.
      const neighbours = this.list(folderOf(path)).files.filter((name) => !holdsSource(name));
      throw new DocumentError(error.code, error.message, didYouMean(nameOf(path), neighbours));
    }
  };

  /** The names of what may be shown. A folder that cannot be read is empty: `checkPermitted` tells those apart. */
  list(folder: string): FolderEntries {
    const entries: FolderEntries = { folders: [], files: [] };
    if (!this.find(folder)?.stats.isDirectory()) return entries;
    try {
      for (const entry of readdirSync(this.root.absolute(folder), { withFileTypes: true })) {
        if (isPrivateName(entry.name)) continue;
        const kind = entry.isFile() || entry.isDirectory() ? entry : this.find(joinPath(folder, entry.name))?.stats;
        if (kind) (kind.isDirectory() ? entries.folders : entries.files).push(entry.name);
      }
    } catch {
      // No permission, or it has just gone.
    }
    return entries;
  }
}
