import { crc32 } from "node:zlib";
import { PRIVATE_EXPORT_MARK } from "../content/private-exports.ts";
import type { Chunks } from "../util/chunks.ts";

const mark = Buffer.from(PRIVATE_EXPORT_MARK);
/** The PDF standard has readers look for `startxref` this far from the end. */
const END_BYTES = 1024;

/** Passes a file on, and holds back only its last bytes, for `rewrite` to change. */
async function* rewriteEnd(chunks: Chunks, rewrite: (end: Buffer) => Uint8Array[]): AsyncGenerator<Uint8Array> {
  let end = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const joined = Buffer.concat([end, chunk]);
    yield joined.subarray(0, -END_BYTES);
    end = joined.subarray(-END_BYTES);
  }
  yield* rewrite(end);
}

/** Adds the mark as a comment before the PDF's last `startxref`, where it moves no object. */
export function markPdf(pdf: Chunks): Chunks {
  return rewriteEnd(pdf, (end) => {
    const at = end.lastIndexOf("startxref");
    return [end.subarray(0, at), mark, end.subarray(at)];
  });
}

/** Adds the mark as a comment before the PNG's closing chunk, which has twelve bytes. */
export function markPng(png: Chunks): Chunks {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from("tEXtComment\0"), mark, Buffer.alloc(4)]);
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return rewriteEnd(png, (end) => [end.subarray(0, -12), chunk, end.subarray(-12)]);
}

/** Adds the mark as the comment of a ZIP archive that has none. The last two bytes are that comment's length. */
export function markZip(archive: Chunks): Chunks {
  return rewriteEnd(archive, (end) => [end.subarray(0, -2), Uint8Array.of(mark.length, 0), mark]);
}

/** Adds the mark as a comment on a last line of its own. */
export function markGroff(source: Chunks): Chunks {
  return rewriteEnd(source, (end) => [end, Buffer.from('.\\" '), mark]);
}

/** Adds the mark as a comment after the root element. */
export function markXml(document: Chunks): Chunks {
  return rewriteEnd(document, (end) => [end, Buffer.from("<!-- "), mark, Buffer.from("-->\n")]);
}
