import type { FastifyInstance, FastifyReply } from "fastify";
import { documentKind } from "../../deck/deck.ts";
import { encodePath } from "../../deck/paths.ts";
import { leafIn } from "../../render/paging.ts";
import { queryOf, sendPacked } from "../replies.ts";
import type { Services } from "../services.ts";
import { isInSight } from "../visibility.ts";
import { sendDocument } from "./document.ts";
import { sendFile } from "./file.ts";
import { sendMissing } from "./missing.ts";

/** False when there is nothing at the path. */
async function sendContent(reply: FastifyReply, path: string, services: Services): Promise<boolean> {
  const { library, rootUrl } = services;
  if (path === "" || path.endsWith("/")) {
    const query = queryOf(reply.request.url);
    const leaf = query ? leafIn(new URLSearchParams(query)) : undefined;
    const listing = await library.get("folder", { path: path.slice(0, -1), ...leaf });
    if (listing) sendPacked(reply, listing);
    return listing !== undefined;
  }
  if (documentKind(path) && (await sendDocument(reply, path, services))) return true;
  const found = library.root.find(path);
  if (found?.stats.isDirectory()) {
    reply.redirect(`${rootUrl}${encodePath(path)}/${queryOf(reply.request.url)}`, 301);
    return true;
  }
  return found !== undefined && sendFile(reply, found.realPath, services);
}

async function answer(reply: FastifyReply, path: string, services: Services): Promise<void> {
  const { document, rootUrl, access } = services;
  if (path === "" && document && !access.allows(reply.request.raw, "browse"))
    return void reply.redirect(rootUrl + encodePath(document));
  const isSent = (await isInSight(reply.request, path, services)) && (await sendContent(reply, path, services));
  if (!isSent) await sendMissing(reply, path, services);
}

/** Every path that is no route of ours: folders, documents and other files. */
export function contentRoutes(app: FastifyInstance, services: Services): void {
  const { rootUrl } = services;
  // Under a prefix, relative links need the slash after it.
  if (rootUrl !== "/") app.get("/", { prefixTrailingSlash: "no-slash" }, (_, reply) => reply.redirect(rootUrl, 301));

  // Not async, since Fastify would then follow each reply to its end, which costs a tenth of a cached page.
  app.get<{ Params: { "*": string } }>("/*", (request, reply) => {
    answer(reply, request.params["*"], services).catch((error: unknown) => void reply.send(error));
  });
}
