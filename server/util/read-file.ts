import { closeSync, openSync, readSync } from "node:fs";

const CHUNK_BYTES = 64 * 1024;

/** A file that could not be read. Whoever copies a file tells it by this from a failure to write. */
export class ReadError extends Error {
  constructor(file: string, error: unknown) {
    const { code = String(error) } = error as NodeJS.ErrnoException;
    super(`${file} cannot be read: ${code === "EACCES" ? "permission denied" : code}`);
  }
}

/** Reads a file piece by piece from `start` up to `end`, so that a file of any size needs little memory. */
export function* readChunks(file: string, start = 0, end = Number.POSITIVE_INFINITY): Generator<Buffer> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    for (let position = start; position < end; ) {
      const chunk = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, end - position));
      const count = readSync(descriptor, chunk, 0, chunk.length, position);
      if (count === 0) return;
      position += count;
      yield chunk.subarray(0, count);
    }
  } catch (error) {
    throw new ReadError(file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Reads `length` bytes from `start`, or fewer where the file ends. */
export function readRange(file: string, start: number, length: number): Buffer {
  return Buffer.concat([...readChunks(file, start, start + length)]);
}
