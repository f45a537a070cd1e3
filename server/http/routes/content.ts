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

/** Every path that is no route of ours: folders, documents and other files. */
export function contentRoutes(app: FastifyInstance, services: Services): void {
  const { document, rootUrl, access } = services;
  // Under a prefix, relative links need the slash after it.
  if (rootUrl !== "/") app.get("/", { prefixTrailingSlash: "no-slash" }, (_, reply) => reply.redirect(rootUrl, 301));

  app.get<{ Params: { "*": string } }>("/*", async (request, reply) => {
    const path = request.params["*"];
    if (path === "" && document && !access.allows(request.raw, "browse"))
      return reply.redirect(rootUrl + encodePath(document));
    const isSent = (await isInSight(request, path, services)) && (await sendContent(reply, path, services));
    return isSent ? reply : sendMissing(reply, path, services);
  });
}
