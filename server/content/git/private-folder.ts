import { mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { homedir, hostname, tmpdir } from "node:os";
import { join } from "node:path";

function isGone(pid: number): boolean {
  try {
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** In the user's cache, since files that are long unread vanish from the temporary folder. */
export function privateFolder(): string {
  const stem = `git-${hostname()}-`;
  try {
    const cache = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "present");
    mkdirSync(cache, { recursive: true });
    // What servers that were killed have left.
    for (const name of readdirSync(cache)) {
      if (name.startsWith(stem) && isGone(Number.parseInt(name.slice(stem.length), 10)))
        rmSync(join(cache, name), { recursive: true, force: true });
    }
    return mkdtempSync(join(cache, `${stem}${process.pid}-`));
  } catch {
    return mkdtempSync(join(tmpdir(), "present-git-"));
  }
}
