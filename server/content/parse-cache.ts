import { LRUCache } from "lru-cache";
import { type Fingerprints, isSameFingerprint } from "../util/fingerprint.ts";
import { TrackedFiles } from "./tracked-files.ts";

/** `size` counts against the cache's `maxSize`. */
export interface Parsed<Value> {
  value: Value;
  size: number;
}

/** Keeps what was parsed from a document until that document, or any file read along with it, changes. */
export class ParseCache<Value> {
  private readonly entries: LRUCache<string, { value: Value; fingerprints: Fingerprints }>;

  constructor(limits: { max: number; maxSize: number }) {
    this.entries = new LRUCache(limits);
  }

  /** Whether or not `parse` has to run, `files` ends up with all the files that the value depends on. */
  async get(path: string, files: TrackedFiles, parse: (files: TrackedFiles) => Promise<Parsed<Value>>): Promise<Value> {
    const { root } = files;
    const isUnchanged = ([file, fingerprint]: [string, string]) =>
      !root.isUnsaved(file) && isSameFingerprint(fingerprint, files.track(file));
    const entry = this.entries.get(path);
    if (entry && [...entry.fingerprints].every(isUnchanged)) return entry.value;

    this.entries.delete(path);
    const ownFiles = new TrackedFiles(root, files.track);
    const { value, size } = await parse(ownFiles);
    const { fingerprints } = ownFiles;
    if ([...fingerprints].every(isUnchanged)) this.entries.set(path, { value, fingerprints }, { size: size + 1 });
    return value;
  }
}
