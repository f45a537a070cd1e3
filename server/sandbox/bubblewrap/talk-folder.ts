import { readdir, readlink, realpath } from "node:fs/promises";
import { join } from "node:path";
import { CannotRunError } from "../errors.ts";
import type { Mount } from "./mounts.ts";

const MAX_ENTRIES = 50_000;
const MAX_MOUNTS = 1000;

/**
 * Returns mounts that expose a folder without its dot-files, sockets and pipes. A subfolder that has none of these is
 * mounted whole, and any other is mounted entry by entry. Symbolic links are recreated, so that they resolve inside the
 * sandbox.
 */
export async function talkFolderMounts(folder: string, at: string): Promise<Mount[]> {
  const tooLarge = () => new CannotRunError("unavailable", "The talk's folder holds too many files for -play-files.");
  let seen = 0;

  async function visit(from: string, at: string): Promise<{ mounts: Mount[]; whole: boolean }> {
    const entries = await readdir(from, { withFileTypes: true }).catch(() => undefined);
    if (!entries) return { mounts: [], whole: false };
    seen += entries.length;
    if (seen > MAX_ENTRIES) throw tooLarge();
    const mounts: Mount[] = [{ at, empty: true }];
    let whole = true;
    for (const entry of entries) {
      const mount = { from: join(from, entry.name), at: join(at, entry.name) };
      if (entry.name.startsWith(".")) whole = false;
      else if (entry.isFile()) mounts.push(mount);
      else if (entry.isSymbolicLink()) mounts.push({ at: mount.at, link: await readlink(mount.from) });
      else if (entry.isDirectory()) {
        const inner = await visit(mount.from, mount.at);
        mounts.push(...(inner.whole ? [mount] : inner.mounts));
        whole &&= inner.whole;
      } else whole = false;
    }
    return { mounts, whole };
  }

  // The top is never mounted whole, because that is where an editor or a tool adds a dot-file during the run.
  const { mounts } = await visit(await realpath(folder), at);
  if (mounts.length > MAX_MOUNTS) throw tooLarge();
  return mounts;
}
