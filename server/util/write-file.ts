import { randomBytes } from "node:crypto";
import { chmodSync, chownSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const causes: Record<string, string> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "it is larger than the system allows",
  EBUSY: "another program holds it",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the disk is read-only",
  ENOENT: "its folder does not exist",
  ENOTDIR: "a part of its path is not a folder",
  ENAMETOOLONG: "its name is too long",
  EISDIR: "it is a folder",
};

/** Turns the system's error into one that names the file and gives the cause in plain words. */
export function writeError(file: string, error: unknown): Error {
  const { code = String(error) } = error as NodeJS.ErrnoException;
  return new Error(`${file} cannot be written: ${causes[code] ?? code}`);
}

/** Only root may give a file away. Anyone else can still keep its group, if they are in that group. */
function copyOwnerAndMode(from: string, to: string): void {
  const { uid, gid, mode } = statSync(from);
  for (const owner of [uid, -1]) {
    try {
      chownSync(to, owner, gid);
      break;
    } catch {}
  }
  // The mode comes last, because a change of owner clears some of its bits.
  chmodSync(to, mode);
}

/**
 * Replaces a file atomically, keeping its owner, its permissions and any symbolic link to it. The temporary file is a dot-file,
 * so no server shows it. Pass `flush: false` for output that can be made again after a power cut.
 */
export function replaceFile(file: string, content: string | Uint8Array, { flush = true } = {}): void {
  const exists = existsSync(file);
  const target = exists ? realpathSync(file) : file;
  const temporary = join(dirname(target), `.present-${randomBytes(6).toString("hex")}`);
  try {
    writeFileSync(temporary, content, { flag: "wx", flush });
    if (exists) copyOwnerAndMode(target, temporary);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw writeError(file, error);
  }
}

/** Writes a new file whole or not at all. Returns false, and changes nothing, when something has that name already. */
export function createFile(file: string, content: string): boolean {
  try {
    // An empty file claims the name first, so that not even a file that appears meanwhile is overwritten.
    writeFileSync(file, "", { flag: "wx" });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw writeError(file, error);
  }
  try {
    replaceFile(file, content);
    return true;
  } catch (error) {
    rmSync(file, { force: true });
    throw error;
  }
}
