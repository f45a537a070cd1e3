import { type FSWatcher, realpathSync, statSync, watch } from "node:fs";
import { dirname } from "node:path";

/** This is long enough for the several writes of one save, and for the file's fingerprint to become reliable. */
const DEBOUNCE_MS = 16;
/** A poll catches what the system does not report, such as changes on a network drive or a link pointed elsewhere. */
const POLL_MS = 1000;

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/**
 * Says when some files may have changed. It watches their folders, since many editors save by replacing the file.
 * The listener compares fingerprints, so a false alarm costs little.
 */
export class FileWatcher {
  private readonly folders = new Map<string, FSWatcher>();
  private readonly poll: NodeJS.Timeout;
  private debounceTimer: NodeJS.Timeout | undefined;
  private readonly onPossibleChange: () => void;
  private readonly onLimitReached: (code: string) => void;

  constructor(onPossibleChange: () => void, onLimitReached: (code: string) => void) {
    this.onPossibleChange = onPossibleChange;
    this.onLimitReached = onLimitReached;
    this.poll = setInterval(onPossibleChange, POLL_MS).unref();
  }

  watchOnly(files: Iterable<string>): void {
    const wanted = new Set(Array.from(files, (file) => (isFolder(file) ? file : dirname(file))));
    for (const folder of this.folders.keys()) if (!wanted.has(folder)) this.unwatch(folder);
    for (const folder of wanted) if (!this.folders.has(folder)) this.add(folder);
  }

  close(): void {
    clearInterval(this.poll);
    clearTimeout(this.debounceTimer);
    this.watchOnly([]);
  }

  private add(folder: string): void {
    try {
      // On Windows, Node aborts when it watches a path that has a short name in it, such as `RUNNER~1`.
      const watcher = watch(realpathSync.native(folder), { persistent: false }, () => this.debounce());
      this.folders.set(folder, watcher);
      watcher.on("error", () => this.unwatch(folder));
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (code === "ENOSPC" || code === "EMFILE") this.onLimitReached(code);
    }
  }

  private unwatch(folder: string): void {
    this.folders.get(folder)?.close();
    this.folders.delete(folder);
  }

  /** Further events do not restart the timer, so a busy log file in the folder cannot put it off for ever. */
  private debounce(): void {
    this.debounceTimer ??= setTimeout(() => {
      this.debounceTimer = undefined;
      this.onPossibleChange();
    }, DEBOUNCE_MS);
  }
}
