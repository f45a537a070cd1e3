import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { findCacheFolder } from "../../util/cache-folder.ts";

function hasExited(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** Creates a folder for this process. It is in the user's cache, since the system clears old files out of /tmp. */
export function createWorkFolder(): string {
  const namePrefix = `git-${hostname()}-`;
  try {
    const cache = findCacheFolder();
    mkdirSync(cache, { recursive: true });
    // This removes the folders that servers left behind when they were killed.
    for (const name of readdirSync(cache)) {
      if (name.startsWith(namePrefix) && hasExited(Number.parseInt(name.slice(namePrefix.length), 10)))
        rmSync(join(cache, name), { recursive: true, force: true });
    }
    return mkdtempSync(join(cache, `${namePrefix}${process.pid}-`));
  } catch {
    return mkdtempSync(join(tmpdir(), "present-git-"));
  }
}
