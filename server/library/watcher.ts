import { type FSWatcher, statSync, watch } from "node:fs";
import { dirname } from "node:path";

/** Long enough for an editor's several writes, and for a file's stamp to settle. */
const SETTLE_MS = 16;
/** For what the system does not report: network drives, a link pointed elsewhere, a watcher that was refused. */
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
 * Whoever is told compares stamps, so a false alarm costs little.
 */
export class Watcher {
  private readonly folders = new Map<string, FSWatcher>();
  private readonly poll: NodeJS.Timeout;
  private settling: NodeJS.Timeout | undefined;
  private readonly onSuspicion: () => void;
  private readonly onRefusal: (code: string) => void;

  constructor(onSuspicion: () => void, onRefusal: (code: string) => void) {
    this.onSuspicion = onSuspicion;
    this.onRefusal = onRefusal;
    this.poll = setInterval(onSuspicion, POLL_MS).unref();
  }

  watchOnly(files: Iterable<string>): void {
    const wanted = new Set(Array.from(files, (file) => (isFolder(file) ? file : dirname(file))));
    for (const folder of this.folders.keys()) if (!wanted.has(folder)) this.forget(folder);
    for (const folder of wanted) if (!this.folders.has(folder)) this.add(folder);
  }

  close(): void {
    clearInterval(this.poll);
    clearTimeout(this.settling);
    this.watchOnly([]);
  }

  private add(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false }, () => this.settle());
      this.folders.set(folder, watcher);
      watcher.on("error", () => this.forget(folder));
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (code === "ENOSPC" || code === "EMFILE") this.onRefusal(code);
    }
  }

  private forget(folder: string): void {
    this.folders.get(folder)?.close();
    this.folders.delete(folder);
  }

  /** Not restarted by further events, so that a busy log file in the folder cannot put it off for ever. */
  private settle(): void {
    this.settling ??= setTimeout(() => {
      this.settling = undefined;
      this.onSuspicion();
    }, SETTLE_MS);
  }
}
