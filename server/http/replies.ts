import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import type { FastifyReply } from "fastify";
import type { ErrorText } from "../library/jobs/error.ts";
import type { Library } from "../library/library.ts";
import type { Encoding, Packed } from "../library/packed.ts";

const refused = /;\s*q=0(\.0*)?\s*$/;

function accepts(header: string, encoding: string): boolean {
  return (
    header.includes(encoding) && !header.split(",").some((offer) => offer.includes(encoding) && refused.test(offer))
  );
}

/** A middling effort, since an author waits for it after each save. */
const BROTLI_QUALITY = 5;

async function compressed(bytes: Uint8Array, encoding: Encoding): Promise<Buffer> {
  const params = { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY, [constants.BROTLI_PARAM_SIZE_HINT]: bytes.length };
  const result = await (encoding === "br" ? promisify(brotliCompress)(bytes, { params }) : promisify(gzip)(bytes));
  // Copied, because it is a view of a larger buffer that the cache would then hold uncounted.
  return Buffer.from(new Uint8Array(result).buffer);
}

/** `no-cache` has the browser ask each time, which the ETag makes cheap. */
export function sendPacked(reply: FastifyReply, packed: Packed, caching = "no-cache"): FastifyReply {
  const { "if-none-match": known, "accept-encoding": offered = "" } = reply.request.headers;
  reply.header("cache-control", caching).header("vary", "accept-encoding");
  if (reply.statusCode === 200) {
    reply.header("etag", packed.etag);
    if (known === "*" || known?.includes(packed.etag.slice(2))) return reply.code(304).send();
  }
  const { type, identity, encoded } = packed;
  const encoding = encoded && (["br", "gzip"] as const).find((name) => accepts(String(offered), name));
  reply.header("content-type", type);
  if (!encoding) return reply.send(Buffer.from(identity.buffer, identity.byteOffset, identity.length));
  encoded[encoding] ??= compressed(identity, encoding);
  encoded[encoding].then(
    (bytes) => void reply.header("content-encoding", encoding).send(bytes),
    (error: unknown) => void reply.send(error),
  );
  return reply;
}

export function sendText(reply: FastifyReply, status: number, text: string): FastifyReply {
  return reply.code(status).type("text/plain; charset=utf-8").send(`${text}\n`);
}

export function sendGone(reply: FastifyReply): FastifyReply {
  for (const name of ["etag", "last-modified", "content-range"]) reply.removeHeader(name).raw.removeHeader(name);
  return sendText(reply, 404, "There is no such file.");
}

export async function sendErrorPage(reply: FastifyReply, library: Library, status: number, text: ErrorText) {
  const page = await library.get("error", text).catch(() => undefined);
  return page ? sendPacked(reply.code(status), page, "no-store") : sendText(reply, status, text.message);
}

export function withoutQuery(url: string): string {
  return url.replace(/\?.*/s, "");
}

/** The query of a request's URL, with its question mark. */
export function queryOf(url: string): string {
  return url.includes("?") ? url.slice(url.indexOf("?")) : "";
}
