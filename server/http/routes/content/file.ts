import type { FastifyReply } from "fastify";
import type { GitCheckout } from "../../../content/git/checkout.ts";
import { mediaTypeOf, SNIFFED_BYTES } from "../../../content/media-types.ts";
import { isDocumentSource } from "../../../content/names.ts";
import { nameOf } from "../../../deck/paths.ts";
import type { PageStore } from "../../../pages/page-store.ts";
import type { WriteLine } from "../../../util/log.ts";
import type { AuthorContentHeaders } from "../../deployment.ts";
import { sendBody, sendStillIndexing } from "../../replies.ts";
import { UNDECIDED, type WithheldFiles } from "../../withheld-files.ts";

export interface FileRouteOptions {
  rootUrl: string;
  pages: PageStore;
  checkout?: GitCheckout;
  authorContentHeaders?: AuthorContentHeaders;
  withheld: WithheldFiles;
  warn: WriteLine;
}

/** A file may be saved while it is being sent. A client that got less than the promised length would wait for ever. */
function enforceContentLength(reply: FastifyReply): void {
  reply.raw.once("pipe", (file) => {
    let remaining = Number(reply.getHeader("content-length"));
    // From a file that was empty and has grown, one byte is read, which would pass for the start of the next response.
    if (remaining === 0) {
      file.unpipe(reply.raw).resume();
      reply.raw.end();
    }
    file.on("data", (chunk: Buffer) => {
      remaining -= chunk.length;
    });
    file.prependListener("end", () => remaining > 0 && reply.raw.destroy());
  });
}

/** Under a prefix, the URLs in an author's stylesheet, page or drawing need it just as those in a document do. */
async function loadWithPrefix(path: string, type: string, pages: PageStore) {
  const { mayHoldUrls } = await import("../../../deck/urls.ts");
  // A file that is too large to rewrite is sent as it is.
  return mayHoldUrls(path) ? pages.get("prefixedFile", { path, type }).catch(() => undefined) : undefined;
}

/** Sends a file that the content root has found. Returns false, having sent nothing, when it may not be sent. */
export async function sendFile(reply: FastifyReply, realPath: string, options: FileRouteOptions): Promise<boolean> {
  const { rootUrl, pages, checkout, authorContentHeaders, withheld, warn } = options;
  if (isDocumentSource(nameOf(realPath))) return false;
  const reason = await withheld.explain(reply.request.raw, realPath);
  if (reason === UNDECIDED) {
    await sendStillIndexing(reply, pages);
    return true;
  }
  if (reason) {
    warn(`A viewer did not get ${realPath}: ${reason}.`);
    return false;
  }
  let type: string;
  try {
    type = mediaTypeOf(realPath, pages.root.read(realPath, SNIFFED_BYTES));
  } catch {
    return false;
  }
  reply.type(type).headers({ "cache-control": "no-cache", ...authorContentHeaders?.(realPath) });
  const prefixed = rootUrl === "/" ? undefined : await loadWithPrefix(realPath, type, pages);
  if (prefixed) {
    sendBody(reply, prefixed);
    return true;
  }
  const pinned = checkout?.objectNameOf(realPath);
  const folder = checkout && pinned ? checkout.objectsFolder : pages.root.folder;
  enforceContentLength(reply);
  reply.sendFile(pinned ?? realPath, folder, { contentType: false, cacheControl: false, index: false });
  return true;
}
