import { randomBytes } from "node:crypto";
import { readChunks } from "../util/read-file.ts";
import type { Resource } from "./resources.ts";

/** A browser holds all of a page in memory, and Chrome cannot hold a text of more than 512 MB at all. */
const MAX_PAGE_BYTES = 500_000_000;
const MAX_NAMED_FILES = 3;

/** A file on disk, bytes, or a text that may hold placeholders itself. */
type Source = Resource | Buffer | string;

function* encodeBase64(chunks: Iterable<Buffer>): Generator<Buffer> {
  let rest = Buffer.alloc(0);
  for (const chunk of chunks) {
    // Only a multiple of three bytes is encoded without padding.
    const joined = Buffer.concat([rest, chunk]);
    const end = joined.length - (joined.length % 3);
    yield Buffer.from(joined.toString("base64", 0, end), "latin1");
    rest = joined.subarray(end);
  }
  yield Buffer.from(rest.toString("base64"), "latin1");
}

const toMegabytes = (bytes: number) => `${Math.ceil(bytes / 1_000_000).toLocaleString("en")} MB`;

/**
 * The files that go into a one-file page as Base64. A placeholder stands for each until the page is written, so the
 * page's size is known before they are read, and none is ever held.
 */
export class EmbeddedFiles {
  private readonly prefix = randomBytes(12).toString("hex");
  private readonly files: { path: string; source: Source }[] = [];

  /** Returns the placeholder for the Base64 of this file. */
  add(path: string, source: Source): string {
    return `${this.prefix}${this.files.push({ path, source }) - 1}_`;
  }

  /** Throws if a page would be too large, and names the files that add the most. */
  checkSize(page: string): void {
    const shares = new Map<string, number>();
    const size = this.measure(page, 1, shares);
    if (size <= MAX_PAGE_BYTES) return;
    const largest = [...shares].sort(([, a], [, b]) => b - a).slice(0, MAX_NAMED_FILES);
    const named = largest
      .filter(([, bytes]) => bytes >= 1_000_000)
      .map(([path, bytes]) => `${path} adds ${toMegabytes(bytes)}`);
    throw new Error(
      `The HTML file would be ${toMegabytes(size)}, and the limit is ${toMegabytes(MAX_PAGE_BYTES)}. ` +
        (named.length > 0 ? `Of the files in it, ${named.join(", ")}. ` : "") +
        "Use smaller files, or run present build, which keeps them beside the page.",
    );
  }

  /** Returns the bytes of a source, with each placeholder filled in. */
  *expand(source: Source): Generator<Buffer> {
    if (Buffer.isBuffer(source)) return yield source;
    if (typeof source !== "string") return yield* readChunks(source.file);
    for (const part of this.split(source)) {
      if (typeof part === "string") yield Buffer.from(part);
      else yield* encodeBase64(this.expand(part.source));
    }
  }

  private split(text: string) {
    const parts = text.split(new RegExp(`${this.prefix}(\\d+)_`));
    return parts.map((part, index) => (index % 2 === 1 && this.files[Number(part)]) || part);
  }

  /** Returns the size of a text when it is encoded `growth` times as large, and adds each file's part to `shares`. */
  private measure(text: string, growth: number, shares: Map<string, number>, owner = "the page itself"): number {
    const count = (path: string, bytes: number) => {
      shares.set(path, (shares.get(path) ?? 0) + bytes);
      return bytes;
    };
    const encoded = (growth * 4) / 3;
    const sizes = this.split(text).map((part) => {
      if (typeof part === "string") return count(owner, Buffer.byteLength(part) * growth);
      const { path, source } = part;
      return typeof source === "string"
        ? this.measure(source, encoded, shares, path)
        : count(path, (Buffer.isBuffer(source) ? source.length : source.size) * encoded);
    });
    return sizes.reduce((sum, size) => sum + size, 0);
  }
}
