import { realpathSync } from "node:fs";
import { dirname, relative } from "node:path";
import { type Fingerprints, isCurrent } from "../util/fingerprint.ts";
import { forEachYielding } from "../util/scheduling.ts";

/** A file or folder as it was when the index looked at it. All documents that use it share this object. */
export interface FileState {
  /** The absolute path. */
  readonly file: string;
  readonly fingerprint: string;
  /** Where the path leads, from the root, if a symbolic link is on the way. */
  readonly link: string | undefined;
  /** Something depends on the file's bytes, and not only on its kind and size. */
  isRead: boolean;
  /** Stands for the content in a stored index. It is worked out when the index is first stored. */
  digest: string | undefined;
  /** The file has changed since. */
  isStale: boolean;
}

export const areFresh = (states: readonly FileState[]) => !states.some(({ isStale }) => isStale);

/** Returns the path itself if it leads nowhere. */
export function findRealPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file;
  }
}

/** Holds every file that the index was made from, by folder, so that a change in one folder is cheap to find. */
export class FileTable {
  /** Some state has become stale since the owner last cleared this. */
  hasChanges = false;
  /** How long it takes to check every file. */
  checkMs = 0;
  /** When the last check of every file began, by the clock that stamps files. */
  checkedAt = 0;
  private readonly root: string;
  private realRoot: string;
  private readonly statesByFolder = new Map<string, Map<string, FileState>>();
  /** A change to one of these shows in another folder than its own, so they are part of every check. */
  private readonly linked = new Set<FileState>();
  private suspects = new Set<string>();
  private suspectsAll = true;
  private readonly onStale: (file: string) => void;

  constructor(root: string, onStale: (file: string) => void) {
    this.root = root;
    this.realRoot = findRealPath(root);
    this.onStale = onStale;
  }

  /** The absolute paths of the folders that the files are in. */
  get folders(): Iterable<string> {
    return this.statesByFolder.keys();
  }

  /** Returns the state that a job saw. If the table has another one for the file, that one is stale. */
  adopt(file: string, fingerprint: string, isRead: boolean): FileState {
    const folder = dirname(file);
    let state = this.statesByFolder.get(folder)?.get(file);
    if (state?.fingerprint !== fingerprint) {
      if (state) this.markStale(state);
      const link = this.findLink(file, fingerprint);
      state = { file, fingerprint, link, isRead, digest: undefined, isStale: false };
      this.statesByFolder.set(folder, (this.statesByFolder.get(folder) ?? new Map()).set(file, state));
      if (link !== undefined) this.linked.add(state);
    }
    if (isRead && !state.isRead) [state.isRead, state.digest] = [true, undefined];
    return state;
  }

  adoptAll(fingerprints: Fingerprints, readFiles?: ReadonlySet<string>): FileState[] {
    return [...fingerprints].map(([file, fingerprint]) => this.adopt(file, fingerprint, readFiles?.has(file) ?? false));
  }

  /** Has the next check look at what is directly in these folders, or without them at everything. */
  suspect(folders?: Iterable<string>): void {
    if (!folders) this.suspectsAll = true;
    for (const folder of folders ?? []) this.suspects.add(folder);
  }

  /** Marks the states of the suspected files that have changed. */
  async check(): Promise<void> {
    const { suspects, suspectsAll } = this;
    [this.suspects, this.suspectsAll, this.realRoot] = [new Set(), false, findRealPath(this.root)];
    const [startedAt, clockAtStart] = [performance.now(), Date.now()];
    await forEachYielding(suspectsAll ? this.listAll() : this.listSuspected(suspects), (state) => {
      // A folder that has changed may have been moved, and all that is under it too.
      if (!this.verify(state)) suspects.add(state.file);
    });
    if (suspectsAll) [this.checkMs, this.checkedAt] = [performance.now() - startedAt, clockAtStart];
  }

  /** Says whether a file is still in this state. If it is not, the state becomes stale and its folder a suspect. */
  verify(state: FileState): boolean {
    const { file, fingerprint, link, isStale } = state;
    if (isStale) return false;
    if (isCurrent(file, fingerprint) && this.findLink(file, fingerprint) === link) return true;
    this.markStale(state);
    this.suspects.add(dirname(file));
    return false;
  }

  /** Forgets all states but these. */
  retain(lists: Iterable<readonly FileState[]>): void {
    const kept = new Set<FileState>();
    for (const states of lists) for (const state of states) kept.add(state);
    for (const state of this.listAll()) if (!kept.has(state)) this.remove(state);
  }

  private *listAll(): Generator<FileState> {
    for (const states of this.statesByFolder.values()) yield* states.values();
  }

  private *listSuspected(folders: ReadonlySet<string>): Generator<FileState> {
    if (folders.size > 0) yield* this.linked;
    for (const folder of folders) {
      const own = this.statesByFolder.get(dirname(folder))?.get(folder);
      if (own) yield own;
      yield* this.statesByFolder.get(folder)?.values() ?? [];
    }
  }

  /** A file keeps its fingerprint when its folder is moved to a private place, and a link is left behind. */
  private findLink(file: string, fingerprint: string): string | undefined {
    if (fingerprint === "missing") return undefined;
    const real = findRealPath(file);
    return real === this.realRoot + file.slice(this.root.length) ? undefined : relative(this.realRoot, real);
  }

  private markStale(state: FileState): void {
    this.remove(state);
    this.hasChanges = true;
    this.onStale(state.file);
  }

  private remove(state: FileState): void {
    const folder = dirname(state.file);
    const states = this.statesByFolder.get(folder);
    states?.delete(state.file);
    if (states?.size === 0) this.statesByFolder.delete(folder);
    this.linked.delete(state);
    state.isStale = true;
  }
}
