import { readdirSync } from "node:fs";
import { DocumentError } from "../deck/diagnostics.ts";
import { folderOf, joinPath, leavesRoot, nameOf } from "../deck/paths.ts";
import { didYouMean } from "../deck/suggestions.ts";
import { type Fingerprints, fingerprintOf } from "../util/fingerprint.ts";
import type { ContentRoot, LocatedFile } from "./content-root.ts";
import { isDocumentSource, isPrivateName } from "./names.ts";
import { hasSecretName } from "./secret-names.ts";

export interface FolderNames {
  folders: string[];
  files: string[];
  /** These are the names, among both, that are symbolic links. */
  links: string[];
}

/**
 * Reads content for one result, and keeps the fingerprint of every file that it looks at, missing ones included.
 * The result is up to date for as long as those fingerprints hold.
 */
export class TrackedFiles {
  readonly fingerprints: Fingerprints = new Map();
  /** The files whose bytes may have been read. The others were only looked for. */
  readonly readFiles = new Set<string>();
  readonly root: ContentRoot;
  private readonly takeFingerprint: (file: string) => string;

  /** `takeFingerprint` is called once for each file. Pass the `track` of another instance to have both record it. */
  constructor(root: ContentRoot, takeFingerprint = fingerprintOf) {
    this.root = root;
    this.takeFingerprint = takeFingerprint;
  }

  /** Records a file by its absolute path. Call it before reading, so that a change during the read is noticed later. */
  track = (file: string): string => {
    this.readFiles.add(file);
    return this.record(file);
  };

  private record(file: string): string {
    const fingerprint = this.fingerprints.get(file) ?? this.takeFingerprint(file);
    this.fingerprints.set(file, fingerprint);
    return fingerprint;
  }

  find(path: string): LocatedFile | undefined {
    if (!leavesRoot(path)) this.record(this.root.absolute(path));
    return this.root.find(path);
  }

  isFile(path: string): boolean {
    return this.find(path)?.stats.isFile() ?? false;
  }

  isFolder(path: string): boolean {
    return this.find(path)?.stats.isDirectory() ?? false;
  }

  read = (path: string, maxBytes?: number): Buffer => {
    this.root.checkNames(path);
    this.track(this.root.absolute(path));
    try {
      return this.root.read(path, maxBytes);
    } catch (error) {
      if (!(error instanceof DocumentError) || error.code !== "missing-file") throw error;
      // A document's name is not suggested, since it may be a draft's.
      const neighbors = this.list(folderOf(path)).files.filter(
        (name) => !isDocumentSource(name) && !hasSecretName(name),
      );
      throw new DocumentError(error.code, error.message, didYouMean(nameOf(path), neighbors));
    }
  };

  /** Lists the names that may be shown. An unreadable folder seems empty, and `checkPermitted` tells the difference. */
  list(folder: string): FolderNames {
    const names: FolderNames = { folders: [], files: [], links: [] };
    if (!this.isFolder(folder)) return names;
    try {
      for (const entry of readdirSync(this.root.absolute(folder), { withFileTypes: true })) {
        if (isPrivateName(entry.name)) continue;
        const kind = entry.isFile() || entry.isDirectory() ? entry : this.find(joinPath(folder, entry.name))?.stats;
        if (kind) (kind.isDirectory() ? names.folders : names.files).push(entry.name);
        if (kind && entry.isSymbolicLink()) names.links.push(entry.name);
      }
    } catch {
      // We may not read the folder, or it has just been removed.
    }
    return names;
  }
}
