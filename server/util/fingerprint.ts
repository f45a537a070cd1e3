import { type Stats, statSync } from "node:fs";
import { forEachYielding } from "./scheduling.ts";

/** Maps the absolute path of each file that a result was made from to the fingerprint that the file had then. */
export type Fingerprints = Map<string, string>;

/** The file changed so recently that it could change again within one tick of the file system's clock. */
const UNSETTLED = "unsettled";
/** Checking this many files takes a few milliseconds. */
const MAX_FILES_AT_ONCE = 1500;

function tickMsOf({ mtimeMs, ctimeMs }: Stats): number {
  // Whole seconds are the sign of a file system such as FAT, whose clock ticks every two seconds.
  return mtimeMs % 1000 === 0 && ctimeMs % 1000 === 0 ? 2100 : 15;
}

/** Returns a text that changes whenever the file does. It is made of the file's inode, size and times. */
export function fingerprintOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return "missing";
    const { ino, size, mtimeMs, ctimeMs } = stats;
    const ageMs = Math.min(Math.abs(Date.now() - mtimeMs), Math.abs(Date.now() - ctimeMs));
    return ageMs < tickMsOf(stats) ? UNSETTLED : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "unreadable";
  }
}

/** Says whether a file that is there may have been written or replaced after a time. */
export function hasChangedSince(file: string, time: number): boolean {
  try {
    const stats = statSync(file);
    return stats.ctimeMs + tickMsOf(stats) > time;
  } catch {
    return false;
  }
}

/** Says whether two fingerprints of a file prove that it did not change between them. */
export function isSameFingerprint(earlier: string, later: string): boolean {
  return earlier !== UNSETTLED && earlier === later;
}

export function isCurrent(file: string, fingerprint: string): boolean {
  return isSameFingerprint(fingerprint, fingerprintOf(file));
}

export function areCurrent(fingerprints: Fingerprints): boolean {
  for (const [file, fingerprint] of fingerprints) if (!isCurrent(file, fingerprint)) return false;
  return true;
}

/** Does the same as `areCurrent`, but lets other work run in between when there are thousands of files. */
export function areCurrentYielding(fingerprints: Fingerprints): boolean | Promise<boolean> {
  if (fingerprints.size <= MAX_FILES_AT_ONCE) return areCurrent(fingerprints);
  return forEachYielding(fingerprints, ([file, fingerprint]) => isCurrent(file, fingerprint));
}

/** Makes these fingerprints match no file, so that whatever was made from them is made again. */
export function invalidateFingerprints(fingerprints: Fingerprints): void {
  for (const file of fingerprints.keys()) fingerprints.set(file, UNSETTLED);
}
