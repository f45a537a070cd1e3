import { createHash } from "node:crypto";

export type Encoding = "br" | "gzip";

/** A reply's body. */
export interface Packed {
  type: string;
  etag: string;
  identity: Uint8Array;
  /** Each is made when a client first takes it. Absent for what is not worth compressing. */
  encoded?: Partial<Record<Encoding, Promise<Buffer>>>;
}

export const HTML = "text/html; charset=utf-8";

const SMALLEST_COMPRESSED = 256;

function digestOf(content: string | Uint8Array): string {
  return createHash("sha1").update(content).digest("base64url");
}

export function pack(content: string | Uint8Array, type: string, digest = digestOf(content)): Packed {
  const identity = typeof content === "string" ? Buffer.from(content) : content;
  const isCompressible = identity.length >= SMALLEST_COMPRESSED && /^text\/|json|xml|javascript/.test(type);
  // A small buffer is a view of a shared one, all of which would be sent between threads and kept.
  const own = identity.length === identity.buffer.byteLength ? identity : new Uint8Array(identity);
  return { type, identity: own, etag: `W/"${digest}"`, ...(isCompressible && { encoded: {} }) };
}

/** A page that knows its version, so that an open copy can tell when it is out of date. */
export interface Page extends Packed {
  version: string;
}

export function packPage(html: string): Page {
  const version = digestOf(html).slice(0, 16);
  return { ...pack(html.replace(/<html\b/i, `$& data-version="${version}"`), HTML, version), version };
}

/** Roughly the memory that plain data takes. */
export function sizeOf(value: unknown): number {
  // With room for its compressed forms.
  if (value instanceof Uint8Array) return Math.ceil(value.length * 1.5);
  if (typeof value === "string") return 16 + 2 * value.length;
  if (typeof value !== "object" || value === null) return 8;
  return Object.values(value).reduce((sum: number, part) => sum + sizeOf(part), 32);
}
