import { randomBytes } from "node:crypto";
import { chmodSync, existsSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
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
  EISDIR: "it is a folder",
};

export function cannotWrite(file: string, error: unknown): Error {
  const { code = String(error) } = error as NodeJS.ErrnoException;
  return new Error(`${file} cannot be written: ${causes[code] ?? code}`);
}

/**
 * The file is whole at every moment, and keeps its permissions and any link to it. The one in between is a dot-file,
 * so no server shows it. `flush: false` is for what can be made again after a power cut.
 */
export function replaceFile(file: string, content: string | Uint8Array, { flush = true } = {}): void {
  const exists = existsSync(file);
  const target = exists ? realpathSync(file) : file;
  const temporary = join(dirname(target), `.present-${randomBytes(6).toString("hex")}`);
  try {
    writeFileSync(temporary, content, { flag: "wx", flush });
    if (exists) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw cannotWrite(file, error);
  }
}
