import { createHash } from "node:crypto";
import { brotliCompressSync, constants, gzipSync } from "node:zlib";

/** A reply's body, ready to send in each encoding. */
export interface Packed {
  type: string;
  etag: string;
  identity: Uint8Array;
  gzip?: Uint8Array;
  br?: Uint8Array;
}

export const HTML = "text/html; charset=utf-8";

const SMALLEST_COMPRESSED = 256;

/** `effort` is Brotli's quality. Pages take a middling one, since an author waits for each after a save. */
export function pack(content: string | Uint8Array, type: string, effort = 5): Packed {
  const identity = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const packed = { type, identity, etag: `W/"${createHash("sha1").update(identity).digest("base64url")}"` };
  if (identity.length < SMALLEST_COMPRESSED || !/^text\/|json|xml|javascript/.test(type)) return packed;
  const params = { [constants.BROTLI_PARAM_QUALITY]: effort, [constants.BROTLI_PARAM_SIZE_HINT]: identity.length };
  // Copied, because zlib's results are views of larger buffers that the cache would then hold uncounted.
  const [gzip, br] = [gzipSync(identity), brotliCompressSync(identity, { params })].map(
    (bytes) => new Uint8Array(bytes),
  );
  return { ...packed, gzip, br };
}

/** A page that knows its version, so that an open copy can tell when it is out of date. */
export interface Page extends Packed {
  version: string;
}

export function packPage(html: string): Page {
  const version = createHash("sha1").update(html).digest("base64url").slice(0, 16);
  return { ...pack(html.replace(/<html\b/i, `$& data-version="${version}"`), HTML), version };
}

/** Roughly the memory that plain data takes. */
export function sizeOf(value: unknown): number {
  if (value instanceof Uint8Array) return value.length;
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 8;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), 32);
}
