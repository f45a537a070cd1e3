import type { FastifyReply } from "fastify";
import { nameOf } from "../../deck/paths.ts";
import { isPlainText } from "../../library/media-types.ts";
import { holdsSource } from "../../library/names.ts";
import type { Services } from "../services.ts";

const SNIFFED_BYTES = 512;

/** A file may shrink while it is sent. The client would then wait for the rest of the length that it was promised. */
function hangUpIfShort(reply: FastifyReply): void {
  reply.raw.once("pipe", (file) => {
    let owed = Number(reply.getHeader("content-length"));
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
  hangUpIfShort(reply);
  reply.sendFile(pinned ?? realPath, checkout && pinned ? checkout.objects : root.absolute(""), options);
  return true;
}
