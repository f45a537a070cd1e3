import { FolderWatcher } from "./folder-watcher.ts";

/** A library that can be checked for changes in this time is checked for each question, and needs no monitor. */
const QUICK_CHECK_MS = 15;
/** The pause between polls is so many times as long as one check. Behind watchers, a poll is only a safety net. */
const pollPauses = { alone: { factor: 20, maxMs: 10_000 }, watched: { factor: 100, maxMs: 30_000 } };
/** This is long enough for the several writes of one save, and for the file's fingerprint to become reliable. */
const DEBOUNCE_MS = 25;
/** A file that is written all the time, such as a log, must not keep the thread busy. */
const MIN_SCAN_INTERVAL_MS = 200;

/** Starts the scans of a large library: of the folders that watchers report, and now and then of everything. */
export class ChangeMonitor {
  private readonly watcher: FolderWatcher;
  private readonly scan: (folders?: string[]) => void;
  private readonly reported = new Set<string>();
  private reportedAt = Number.NEGATIVE_INFINITY;
  private pollTimer: NodeJS.Timeout | undefined;

  /** Without `folders`, `scan` must look at everything. */
  constructor(root: string, scan: (folders?: string[]) => void) {
    this.watcher = new FolderWatcher(root, (folder) => this.report(folder));
    this.scan = scan;
  }

  get isRunning(): boolean {
    return this.pollTimer !== undefined;
  }

  /** Call this when everything has been checked, with the time that this took. */
  schedulePoll(checkMs: number): void {
    if (checkMs <= QUICK_CHECK_MS) {
      this.stop();
      return;
    }
    const { alone, watched } = pollPauses;
    const pauseOf = ({ factor, maxMs }: typeof alone) => Math.min(maxMs, checkMs * factor);
    clearTimeout(this.pollTimer);
    // Whether the system gives all the watchers is known only later.
    this.pollTimer = setTimeout(() => {
      this.pollTimer = setTimeout(() => this.scan(), this.watcher.isComplete ? pauseOf(watched) - pauseOf(alone) : 0);
    }, pauseOf(alone));
  }

  watchOnly(folders: ReadonlySet<string>): void {
    void this.watcher.watchOnly(folders);
  }

  /** Call this for each path that has changed. If it is a folder, it may be another one than the one that is watched. */
  noteReplaced(file: string): void {
    this.watcher.forget(file);
  }

  stop(): void {
    clearTimeout(this.pollTimer);
    this.pollTimer = undefined;
    this.watchOnly(new Set());
  }

  private report(folder: string): void {
    const pauseMs = Math.max(DEBOUNCE_MS, this.reportedAt + MIN_SCAN_INTERVAL_MS - performance.now());
    if (this.reported.size === 0) setTimeout(() => this.flush(), pauseMs);
    this.reported.add(folder);
  }

  private flush(): void {
    this.reportedAt = performance.now();
    this.scan([...this.reported]);
    this.reported.clear();
  }
}
