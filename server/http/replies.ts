import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";
import { negotiate } from "@fastify/accept-negotiator";
import type { FastifyReply } from "fastify";
import type { ErrorText } from "../pages/jobs/error.ts";
import type { PageStore } from "../pages/page-store.ts";
import { type ContentEncoding, type ResponseBody, TEXT_TYPE } from "../pages/response-body.ts";

const encodings: ContentEncoding[] = ["br", "gzip"];
/** The quality is middling, since an author waits for the compression after each save. */
const BROTLI_QUALITY = 6;

async function compress(bytes: Uint8Array, encoding: ContentEncoding): Promise<Buffer> {
  const params = { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY, [constants.BROTLI_PARAM_SIZE_HINT]: bytes.length };
  const result = await (encoding === "br" ? promisify(brotliCompress)(bytes, { params }) : promisify(gzip)(bytes));
  // The result is a view of a larger buffer, which the cache would hold without counting it, so it is copied.
  return Buffer.from(new Uint8Array(result).buffer);
}

/** Sends a cached body, compressed if the client accepts that. With `no-cache`, the browser revalidates by the ETag. */
export function sendBody(reply: FastifyReply, body: ResponseBody, cacheControl = "no-cache"): FastifyReply {
  const { "if-none-match": knownEtags, "accept-encoding": accepted = "" } = reply.request.headers;
  reply.header("cache-control", cacheControl).header("vary", "accept-encoding");
  if (reply.statusCode === 200) {
    reply.header("etag", body.etag);
    if (knownEtags === "*" || knownEtags?.includes(body.etag.slice(2))) return reply.code(304).send();
  }
  const { type, bytes, compressed } = body;
  const encoding = compressed && negotiate(String(accepted), encodings);
  reply.header("content-type", type);
  if (!encoding) return reply.send(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  compressed[encoding] ??= compress(bytes, encoding);
  compressed[encoding].then(
    (encoded) => void reply.header("content-encoding", encoding).send(encoded),
    (error: unknown) => void reply.send(error),
  );
  return reply;
}

export function sendText(reply: FastifyReply, status: number, text: string): FastifyReply {
  return reply.code(status).type(TEXT_TYPE).send(`${text}\n`);
}

/** Answers 404 for a file that was removed between being found and being sent. */
export function sendFileGone(reply: FastifyReply): FastifyReply {
  for (const name of ["etag", "last-modified", "content-range"]) reply.removeHeader(name).raw.removeHeader(name);
  return sendText(reply, 404, "There is no such file.");
}

/** Sends an error page in the site's theme, or plain text when not even that page can be made. */
export async function sendErrorPage(reply: FastifyReply, pages: PageStore, status: number, text: ErrorText) {
  const page = await pages.get("error", text).catch(() => undefined);
  return page ? sendBody(reply.code(status), page, "no-store") : sendText(reply, status, text.message);
}

/** Answers a request that cannot be decided until the whole library has been read. */
export function sendStillIndexing(reply: FastifyReply, pages: PageStore) {
  const page = { title: "The library is still being read", message: "Try again in a moment." };
  return sendErrorPage(reply.header("retry-after", 10), pages, 503, page);
}
