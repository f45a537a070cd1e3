import type { FastifyReply } from "fastify";
import type { ErrorText } from "../library/jobs/error.ts";
import type { Library } from "../library/library.ts";
import type { Packed } from "../library/packed.ts";

const refused = /;\s*q=0(\.0*)?\s*$/;

function accepts(header: string, encoding: string): boolean {
  return (
    header.includes(encoding) && !header.split(",").some((offer) => offer.includes(encoding) && refused.test(offer))
  );
}

/** `no-cache` has the browser ask each time, which the ETag makes cheap. */
export function sendPacked(reply: FastifyReply, packed: Packed, caching = "no-cache"): FastifyReply {
  const { "if-none-match": known, "accept-encoding": offered = "" } = reply.request.headers;
  reply.header("cache-control", caching).header("vary", "accept-encoding");
  if (reply.statusCode === 200) {
    reply.header("etag", packed.etag);
    if (known === "*" || known?.includes(packed.etag.slice(2))) return reply.code(304).send();
  }
  const encoding = (["br", "gzip"] as const).find((name) => packed[name] && accepts(String(offered), name));
  if (encoding) reply.header("content-encoding", encoding);
  const { buffer, byteOffset, length } = (encoding && packed[encoding]) || packed.identity;
  return reply.header("content-type", packed.type).send(Buffer.from(buffer, byteOffset, length));
}

export function sendText(reply: FastifyReply, status: number, text: string): FastifyReply {
  return reply.code(status).type("text/plain; charset=utf-8").send(`${text}\n`);
}

export async function sendErrorPage(reply: FastifyReply, library: Library, status: number, text: ErrorText) {
  const page = await library.get("error", text).catch(() => undefined);
  return page ? sendPacked(reply.code(status), page, "no-store") : sendText(reply, status, text.message);
}

/** The query of a request's URL, with its question mark. */
export function queryOf(url: string): string {
  return url.includes("?") ? url.slice(url.indexOf("?")) : "";
}
