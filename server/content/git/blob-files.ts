import { type FileHandle, open, rm } from "node:fs/promises";

export interface BlobFile {
  blob: string;
  /** The path to write the blob to. */
  file: string;
}

const LINE_FEED = 10;

/**
 * Writes the output of `git cat-file --batch` to files, a chunk at a time, and yields each once it is whole. Git sends a
 * blob as a line that ends in its size, then the bytes, and then a line end.
 */
export async function* writeBlobFiles<Target extends BlobFile>(
  output: AsyncIterable<Buffer>,
  targets: readonly Target[],
): AsyncGenerator<Target> {
  let [header, remaining, index] = ["", 0, 0];
  let current: { target: Target; handle: FileHandle } | undefined;
  try {
    for await (let chunk of output) {
      while (chunk.length > 0) {
        if (!current) {
          const end = chunk.indexOf(LINE_FEED) + 1 || chunk.length;
          header += chunk.toString("latin1", 0, end);
          chunk = chunk.subarray(end);
          if (!header.endsWith("\n")) break;
          const target = targets[index++];
          [remaining, header] = [Number(header.split(" ")[2]), ""];
          if (!target || Number.isNaN(remaining)) throw new Error(`The repository lacks the object ${target?.blob}`);
          current = { target, handle: await open(target.file, "w") };
        } else if (remaining > 0) {
          const part = chunk.subarray(0, remaining);
          await current.handle.writeFile(part);
          [chunk, remaining] = [chunk.subarray(part.length), remaining - part.length];
        } else {
          const { target, handle } = current;
          await handle.close();
          [chunk, current] = [chunk.subarray(1), undefined];
          yield target;
        }
      }
    }
    if (current || index < targets.length) throw new Error("git cat-file ended early");
  } finally {
    // Half of a large file would keep a full disk full.
    if (current) {
      await current.handle.close();
      await rm(current.target.file, { force: true });
    }
  }
}
