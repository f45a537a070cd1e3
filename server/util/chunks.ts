import { setImmediate as nextTurn } from "node:timers/promises";

/** The contents of a file as a series of pieces, which need not be in memory at the same time. */
export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const MAX_BYTES_PER_TURN = 4 * 1024 * 1024;

/** Visits each chunk. It lets the event loop turn now and then, so that Ctrl-C is noticed within a large file. */
export async function forEachChunk(chunks: Chunks, visit: (chunk: Uint8Array) => void): Promise<void> {
  let bytes = 0;
  for await (const chunk of chunks) {
    visit(chunk);
    bytes += chunk.length;
    if (bytes < MAX_BYTES_PER_TURN) continue;
    bytes = 0;
    await nextTurn();
  }
}
