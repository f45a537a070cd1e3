import type { FastifyReply } from "fastify";
import { nameOf } from "../../deck/paths.ts";
import type { ContentRoot } from "../../library/content-root.ts";
import { isPlainText } from "../../library/media-types.ts";
import { holdsSource } from "../../library/names.ts";

const SNIFFED_BYTES = 512;

/** Sends a file that the root has already let through. False when it may not be sent as it is. */
export function sendFile(reply: FastifyReply, realPath: string, root: ContentRoot): boolean {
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
  reply.header("cache-control", "no-cache").sendFile(realPath, root.absolute(""), options);
  return true;
}
