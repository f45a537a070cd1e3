import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { replaceFile } from "../util/write-file.ts";

const CHECKSUM_BYTES = 4;
/** A file is written again only when it would grow by this factor, so that it soon stays as it is. */
const MIN_GROWTH = 1.1;
const MAX_AGE_MS = 30 * 24 * 3_600_000;

/**
 * Keeps V8's bytecode between starts, in one file for each script. A file holds the functions that had run when it was
 * written, so it gains with use. No failure here matters, because the script is then simply compiled.
 */
export class CodeCache {
  /** Some script had no bytecode that could be used, and has not been saved since. */
  hasMissed = false;
  private readonly folder: string;
  private readonly isTrusted: boolean;
  private readonly scripts = new Map<string, { script: Script; wasRejected: boolean }>();

  constructor(folder: string) {
    this.folder = folder;
    this.isTrusted = this.isOwnFolder();
  }

  /** `name` must change when the source does, since V8 compares only its length. */
  compile(name: string, source: string, filename: string): Script {
    const stored = this.read(name);
    // V8 itself rejects what another version has written, but it would run a damaged file.
    const data = stored?.subarray(CHECKSUM_BYTES);
    const cachedData = data?.length && stored?.readUInt32LE() === crc32(data) ? data : undefined;
    const script = new Script(source, { filename, cachedData });
    this.scripts.set(name, { script, wasRejected: stored !== undefined && script.cachedDataRejected !== false });
    this.hasMissed ||= script.cachedDataRejected !== false;
    return script;
  }

  /** Stores the bytecode of each script that has more of it than its file, which another thread may have written. */
  save(): void {
    this.hasMissed = false;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      if (!this.isOwnFolder()) return;
      let hasAdded = false;
      for (const [name, entry] of this.scripts) {
        const [file, data] = [this.fileOf(name), entry.script.createCachedData()];
        const storedBytes = statSync(file, { throwIfNoEntry: false })?.size ?? 0;
        if (!entry.wasRejected && data.length < storedBytes * MIN_GROWTH) continue;
        const checksum = Buffer.alloc(CHECKSUM_BYTES);
        checksum.writeUInt32LE(crc32(data));
        replaceFile(file, Buffer.concat([checksum, data]), { flush: false });
        entry.wasRejected = false;
        hasAdded ||= storedBytes === 0;
      }
      if (hasAdded) this.removeOldFiles();
    } catch {}
  }

  private fileOf(name: string): string {
    return join(this.folder, `${name}-${process.version}-${process.arch}`);
  }

  private read(name: string): Buffer | undefined {
    try {
      return this.isTrusted ? readFileSync(this.fileOf(name)) : undefined;
    } catch {
      return undefined;
    }
  }

  /** The files are code, so nobody else may be able to write them. Under `sudo` the folder can be another user's. */
  private isOwnFolder(): boolean {
    try {
      const { uid, mode } = statSync(this.folder);
      return !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
    } catch {
      return false;
    }
  }

  /** A new version of the program or of Node leaves its predecessor's files behind. */
  private removeOldFiles(): void {
    for (const name of readdirSync(this.folder)) {
      const file = join(this.folder, name);
      const written = statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - written > MAX_AGE_MS) rmSync(file, { force: true });
    }
  }
}
