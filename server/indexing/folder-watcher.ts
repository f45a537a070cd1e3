import { existsSync, type FSWatcher, readFileSync, watch } from "node:fs";
import { dirname, join } from "node:path";
import { forEachYielding } from "../util/scheduling.ts";
import { findRealPath } from "./file-table.ts";

export interface FolderWatcherOptions {
  /** One watcher covers the whole root. On Linux, Node would do that by watching every file. */
  isRecursive?: boolean;
  maxWatchers?: number;
}

/** All of a user's programs share Linux's watches, and open pages and the user's editor need some too. */
function findWatcherShare(): number {
  try {
    return Number(readFileSync("/proc/sys/fs/inotify/max_user_watches", "utf8")) / 2;
  } catch {
    return 1000;
  }
}

/** Says in which folders something may have changed. The system does not report everything, so a poll must back it up. */
export class FolderWatcher {
  /** The system has given all the watchers that were asked for. */
  isComplete = false;
  private readonly root: string;
  private readonly isRecursive: boolean;
  private readonly maxWatchers: number;
  private readonly onChange: (folder: string) => void;
  private readonly watchers = new Map<string, FSWatcher>();
  private wanted: ReadonlySet<string> = new Set();
  private realRoot = "";
  private isRefused = false;

  constructor(root: string, onChange: (folder: string) => void, options: FolderWatcherOptions = {}) {
    this.root = root;
    this.onChange = onChange;
    this.isRecursive = options.isRecursive ?? ["darwin", "win32"].includes(process.platform);
    this.maxWatchers = options.maxWatchers ?? findWatcherShare();
  }

  /**
   * Watches these folders, the first ones first, and no others. A folder is reported when its watch begins, since it may
   * have changed just before.
   */
  async watchOnly(folders: ReadonlySet<string>): Promise<void> {
    if (this.isRefused) return;
    const before = this.wanted;
    this.wanted = folders;
    for (const folder of this.watchers.keys()) if (!folders.has(folder)) this.close(folder);
    const begun: string[] = [];
    if (this.isRecursive) {
      // A deployment may point a link at a new release.
      const realRoot = findRealPath(this.root);
      if (realRoot !== this.realRoot) this.close(this.root);
      this.realRoot = realRoot;
      const isNew = folders.has(this.root) && this.add(this.root);
      for (const folder of folders) if (isNew || !before.has(folder)) begun.push(folder);
    } else {
      await forEachYielding(folders, (folder) => {
        if (this.wanted !== folders) return false;
        if (this.add(folder)) begun.push(folder);
        return true;
      });
    }
    this.isComplete = this.watchers.size > 0 && this.watchers.size < this.maxWatchers;
    for (const folder of begun) this.onChange(folder);
  }

  /** Call this for a folder that may have been replaced, since its watcher would stay with the old one. */
  forget(folder: string): void {
    if (!this.isRecursive) this.close(folder);
  }

  private close(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private add(folder: string): boolean {
    if (this.watchers.has(folder) || this.watchers.size >= this.maxWatchers || !existsSync(folder)) return false;
    const report = (_: string, name: string | null) => {
      if (!this.isRecursive) return this.onChange(folder);
      // Without a name, the change may be anywhere.
      const changed = name ? [dirname(join(folder, name))] : this.wanted;
      for (const each of changed) if (this.wanted.has(each)) this.onChange(each);
    };
    try {
      // On Windows, Node aborts when it watches a path that has a short name in it.
      const watcher = watch(findRealPath(folder), { persistent: false, recursive: this.isRecursive }, report);
      this.watchers.set(folder, watcher);
      watcher.on("error", () => this.close(folder));
      return true;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOSPC" || code === "EMFILE") this.giveUp();
      return false;
    }
  }

  /** The system has run out of watchers, and open pages need them more than search does. */
  private giveUp(): void {
    void this.watchOnly(new Set());
    this.isRefused = true;
  }
}
