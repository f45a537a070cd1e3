import type { FastifyReply } from "fastify";
import { nameOf } from "../../deck/paths.ts";
import { isPlainText } from "../../library/media-types.ts";
import { holdsSource } from "../../library/names.ts";
import type { Services } from "../services.ts";

const SNIFFED_BYTES = 512;

/** A file may be saved while it is sent. Given less than the promised length, the client would wait for the rest. */
function holdToLength(reply: FastifyReply): void {
  reply.raw.once("pipe", (file) => {
    let owed = Number(reply.getHeader("content-length"));
    // Of a file that was empty and has grown, one byte is read, which would pass for the start of the next reply.
    if (owed === 0) {
      file.unpipe(reply.raw).resume();
      reply.raw.end();
    }
    file.on("data", (chunk: Buffer) => {
      owed -= chunk.length;
    });
    file.prependListener("end", () => owed > 0 && reply.raw.destroy());
  });
}

/** Sends a file that the root has already let through. False when it may not be sent as it is. */
export function sendFile(reply: FastifyReply, realPath: string, { library, hosting, checkout }: Services): boolean {
  const { root } = library;
  if (holdsSource(nameOf(realPath))) return false;
  let start: Uint8Array;
  try {
    start = root.read(realPath, SNIFFED_BYTES);
  } catch {
    return false;
  }
  const isText = isPlainText(realPath, start);
  if (isText) reply.type("text/plain; charset=utf-8");
  const options = { contentType: !isText, cacheControl: false, index: false as const };
  const pinned = checkout?.pinned(realPath);
  reply.headers({ "cache-control": "no-cache", ...hosting?.authorsHeaders(realPath) });
  holdToLength(reply);
  reply.sendFile(pinned ?? realPath, checkout && pinned ? checkout.objects : root.absolute(""), options);
  return true;
}
