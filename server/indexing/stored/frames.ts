// A stored index is a series of frames. Each has its length, a checksum of itself and all before it, and a value.
import { randomBytes } from "node:crypto";
import { closeSync, constants, fstatSync, openSync, readSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { dirname, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";

const HEADER_BYTES = 8;
const MAX_FRAME_BYTES = 256 * 1024 * 1024;

/** Replaces the file in one step, and only its owner may read it. It is not flushed, since damage is noticed. */
export async function writeFrames(file: string, values: Iterable<unknown>): Promise<void> {
  const temporary = join(dirname(file), `${randomBytes(8).toString("hex")}.part`);
  const handle = await open(temporary, "wx", 0o600);
  try {
    let checksum = 0;
    for (const value of values) {
      const [header, body] = [Buffer.alloc(HEADER_BYTES), serialize(value)];
      checksum = crc32(body, checksum);
      header.writeUInt32LE(body.length, 0);
      header.writeUInt32LE(checksum, 4);
      for (const bytes of [header, body]) await handle.writeFile(bytes);
    }
    await handle.close();
    await rename(temporary, file);
  } finally {
    await handle.close();
    await rm(temporary, { force: true });
  }
}

/**
 * Throws at the first frame that is damaged, and when the frames run out, so the reader must know which is the last.
 * The arrays of bytes or integers in a value are valid only until the next one is read.
 */
export function* readFrames(file: string): Generator<unknown, never> {
  // A pipe of that name must not block the thread.
  const descriptor = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
  let buffer = Buffer.alloc(0);
  const read = (length: number) => {
    if (length > buffer.length && length <= MAX_FRAME_BYTES) buffer = Buffer.allocUnsafeSlow(2 * length);
    if (readSync(descriptor, buffer, 0, length, null) < length) throw new Error("The stored index is cut off.");
    return buffer.subarray(0, length);
  };
  try {
    const { uid, mode } = fstatSync(descriptor);
    // The index decides which files viewers get, and which programs they may run.
    if (process.getuid && (uid !== process.getuid() || mode & 0o022)) throw new Error("Others may have written it.");
    for (let checksum = 0; ; ) {
      const header = read(HEADER_BYTES);
      const [length, expected] = [header.readUInt32LE(0), header.readUInt32LE(4)];
      const body = read(length);
      checksum = crc32(body, checksum);
      if (checksum !== expected) throw new Error("The stored index is damaged.");
      yield deserialize(body);
    }
  } finally {
    closeSync(descriptor);
  }
}
