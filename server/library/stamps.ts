import { statSync } from "node:fs";

/** What each file was like when a result was made from it, by absolute path. */
export type Stamps = Map<string, string>;

/** The file changed so lately that it could change again within the same tick of the file system's clock. */
const UNSETTLED = "unsettled";

export function stampOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return "missing";
    const { ino, size, mtimeMs, ctimeMs } = stats;
    const tick = mtimeMs % 1000 === 0 && ctimeMs % 1000 === 0 ? 2100 : 15;
    const age = Math.min(Math.abs(Date.now() - mtimeMs), Math.abs(Date.now() - ctimeMs));
    return age < tick ? UNSETTLED : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "unreadable";
  }
}

export function isCurrent(file: string, stamp: string): boolean {
  return stamp !== UNSETTLED && stampOf(file) === stamp;
}

export function areCurrent(stamps: Stamps): boolean {
  for (const [file, stamp] of stamps) if (!isCurrent(file, stamp)) return false;
  return true;
}
