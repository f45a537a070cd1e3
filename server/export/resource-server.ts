// The DevTools protocol can answer a request only with a whole body in one message, so files go over HTTP instead.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { pipeline } from "node:stream/promises";
import { readChunks } from "../util/read-file.ts";
import type { Resource } from "./resources.ts";

/**
 * A browser asks for all of a video and then stops reading, which would block one of its six connections. An answer of
 * this size fits in its buffers, and it asks again if it needs more.
 */
const MAX_RANGE_BYTES = 256 * 1024;

/** A file on disk, or a page that was rendered. */
export type ResponseSource = Resource | { type: string; bytes: Buffer };

function respond(source: ResponseSource, { headers }: IncomingMessage, response: ServerResponse): void {
  response.setHeader("content-type", source.type);
  if ("bytes" in source) return void response.end(source.bytes);
  const { file, size } = source;
  const [isRange, first = 0, last] = /^bytes=(\d+)-(\d+)?$/.exec(headers.range ?? "") ?? [];
  const start = Number(first);
  const end = isRange ? Math.min(size, last ? Number(last) + 1 : start + MAX_RANGE_BYTES) : size;
  if (isRange && start >= end) return void response.writeHead(416, { "content-range": `bytes */${size}` }).end();
  if (isRange) response.setHeader("content-range", `bytes ${start}-${end - 1}/${size}`);
  response.writeHead(isRange ? 206 : 200, { "accept-ranges": "bytes", "content-length": end - start });
  // The browser hangs up on what it no longer needs.
  pipeline(readChunks(file, start, end), response).catch(() => {});
}

/**
 * Starts a server on loopback that has only what `offer` is given, each at a URL that cannot be guessed. So other users
 * of the machine can get nothing from it.
 */
export async function startResourceServer() {
  const offers = new Map<string, ResponseSource>();
  const server = createServer((request, response) => {
    const source = offers.get(request.url ?? "");
    if (source) respond(source, request, response);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const { port } = server.address() as AddressInfo;
  return {
    /** Returns the URL that answers with this source, or with a 404 if there is none. */
    offer(source: ResponseSource | undefined): string {
      const path = `/${randomUUID()}`;
      if (source) offers.set(path, source);
      return `http://127.0.0.1:${port}${path}`;
    },
    close(): void {
      server.close().closeAllConnections();
    },
  };
}
