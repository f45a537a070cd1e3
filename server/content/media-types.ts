import mime from "mime";
import { extensionOf } from "../deck/deck.ts";

/** This many bytes from the start of a file are enough to tell text from other data. */
export const SNIFFED_BYTES = 512;

/** A browser must be given these under their own type, even when their first bytes look like plain text. */
const webExtensions = `html htm xhtml css js mjs json map webmanifest xml xsl svg vtt csv ics pdf rtf ps eps
  png jpg jpeg gif webp avif ico woff woff2 ttf otf mp4 m4v mov webm ogv ogg mp3 wav`.split(/\s+/);

function isTextByte(byte: number): boolean {
  return byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d) || byte === 0x1b;
}

/**
 * Returns the `Content-Type` of a file, given its name and its first bytes. Source code is plain text whatever its
 * name, so that a browser shows it: by its extension alone, `.ts` is a video and `.go` is unknown.
 */
export function mediaTypeOf(file: string, bytes: Uint8Array): string {
  const extension = extensionOf(file);
  const isPlainText = !webExtensions.includes(extension) && bytes.subarray(0, SNIFFED_BYTES).every(isTextByte);
  const type = isPlainText ? "text/plain" : (mime.getType(extension) ?? "application/octet-stream");
  return /^text\/|^application\/json$/.test(type) ? `${type}; charset=utf-8` : type;
}
