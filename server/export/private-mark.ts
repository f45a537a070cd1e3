import { PRIVATE_EXPORT_MARK } from "../content/private-exports.ts";

const mark = Buffer.from(PRIVATE_EXPORT_MARK);

/** Adds the mark as a comment before the PDF's last `startxref`, where it moves no object. */
export function markPdf(pdf: Uint8Array): Uint8Array {
  const at = Buffer.from(pdf.buffer, pdf.byteOffset, pdf.length).lastIndexOf("startxref");
  return Buffer.concat([pdf.subarray(0, at), mark, pdf.subarray(at)]);
}

/** Adds the mark as the comment of a ZIP archive that has none. The last two bytes are that comment's length. */
export function markZip(archive: Uint8Array): Uint8Array {
  return Buffer.concat([archive.subarray(0, -2), Uint8Array.of(mark.length, 0), mark]);
}
