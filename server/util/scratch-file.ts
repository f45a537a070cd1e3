import { randomBytes } from "node:crypto";
import { closeSync, mkdirSync, openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { join } from "node:path";

/** A file without a name, so that nobody else can read or damage it, and it is gone however the server ends. */
export class ScratchFile {
  size = 0;
  private descriptor: number;

  constructor(folder: string) {
    const file = join(folder, `${randomBytes(8).toString("hex")}.part`);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.descriptor = openSync(file, "wx+", 0o600);
    unlinkSync(file);
  }

  append(bytes: Buffer): void {
    if (writeSync(this.descriptor, bytes, 0, bytes.length, this.size) < bytes.length)
      throw new Error("The disk is full.");
    this.size += bytes.length;
  }

  /** Fills the buffer with the bytes from `start` on. Returns how many there were. */
  readInto(buffer: Buffer, start: number): number {
    return readSync(this.descriptor, buffer, 0, buffer.length, start);
  }

  close(): void {
    closeSync(this.descriptor);
    // The system gives the number to another file, so a late read must fail.
    this.descriptor = -1;
  }
}
