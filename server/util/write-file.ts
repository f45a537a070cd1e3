import { randomBytes } from "node:crypto";
import {
  chmodSync,
  chownSync,
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { type Chunks, forEachChunk } from "./chunks.ts";
import { onInterruption } from "./interruption.ts";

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

/** A temporary file that takes the place of another when it is complete. It is a dot-file, so no server shows it. */
class Replacement {
  private readonly file: string;
  private readonly target: string;
  private readonly temporary: string;
  private readonly descriptor: number;
  private isOpen = true;

  constructor(file: string) {
    this.file = file;
    this.target = existsSync(file) ? realpathSync(file) : file;
    this.temporary = join(dirname(this.target), `.present-${randomBytes(6).toString("hex")}`);
    this.descriptor = this.attempt(() => openSync(this.temporary, "wx"));
  }

  append(content: string | Uint8Array): void {
    this.attempt(() => writeFileSync(this.descriptor, content));
  }

  commit(flush: boolean): void {
    this.attempt(() => {
      if (flush) fsyncSync(this.descriptor);
      this.close();
      if (existsSync(this.target)) copyOwnerAndMode(this.target, this.temporary);
      renameSync(this.temporary, this.target);
    });
  }

  discard(): void {
    try {
      this.close();
    } catch {
      // The error that led here says more.
    }
    rmSync(this.temporary, { force: true });
  }

  private close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    closeSync(this.descriptor);
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      throw writeError(this.file, error);
    }
  }
}

/**
 * Replaces a file atomically, keeping its owner, its permissions and any symbolic link to it. Pass `flush: false` for
 * output that can be made again after a power cut.
 */
export function replaceFile(file: string, content: string | Uint8Array, { flush = true } = {}): void {
  const replacement = new Replacement(file);
  try {
    replacement.append(content);
    replacement.commit(flush);
  } catch (error) {
    replacement.discard();
    throw error;
  }
}

/**
 * Does the same as `replaceFile` for content of any size. If `chunks` fails, or the program is interrupted, the old file
 * stays and nothing else is left.
 */
export async function replaceFileWithChunks(file: string, chunks: Chunks, { flush = true } = {}): Promise<void> {
  let replacement: Replacement | undefined;
  const cancelCleanup = onInterruption(() => replacement?.discard());
  try {
    replacement = new Replacement(file);
    await forEachChunk(chunks, replacement.append.bind(replacement));
    replacement.commit(flush);
  } catch (error) {
    replacement?.discard();
    throw error;
  } finally {
    cancelCleanup();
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
