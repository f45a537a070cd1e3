import { createHash } from "node:crypto";

export type ContentEncoding = "br" | "gzip";

/** The body of a response, ready to be cached and sent. */
export interface ResponseBody {
  type: string;
  etag: string;
  bytes: Uint8Array;
  /** Each compressed form is made when a client first accepts it. This is absent where compressing gains nothing. */
  compressed?: Partial<Record<ContentEncoding, Promise<Buffer>>>;
}

/** A page that holds its own version, so that an open copy can tell when it is out of date. */
export interface VersionedPage extends ResponseBody {
  version: string;
}

export const HTML_TYPE = "text/html; charset=utf-8";
export const JSON_TYPE = "application/json; charset=utf-8";
export const TEXT_TYPE = "text/plain; charset=utf-8";

const MIN_COMPRESSED_BYTES = 256;

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("base64url");
}

export function createBody(content: string | Uint8Array, type: string, digest = digestOf(content)): ResponseBody {
  const view = typeof content === "string" ? Buffer.from(content) : content;
  const isCompressible = view.length >= MIN_COMPRESSED_BYTES && /^text\/|json|xml|javascript/.test(type);
  // A small buffer is a view of a larger, shared one, and all of that would be copied between threads and cached.
  const bytes = view.length === view.buffer.byteLength ? view : new Uint8Array(view);
  return { type, bytes, etag: `W/"${digest}"`, ...(isCompressible && { compressed: {} }) };
}

export function createPageBody(html: string): VersionedPage {
  const version = digestOf(html).slice(0, 16);
  return { ...createBody(html.replace(/<html\b/i, `$& data-version="${version}"`), HTML_TYPE, version), version };
}
