import type { FastifyInstance, FastifyRequest } from "fastify";
import { documentKind } from "../../deck/deck.ts";
import { documentViews } from "../../render/views.ts";
import { Hub } from "../live/hub.ts";
import { Peer } from "../live/peer.ts";
import { Visit, type Wish } from "../live/visit.ts";
import { sendText } from "../replies.ts";
import type { Services } from "../services.ts";
import { isInSight } from "../visibility.ts";

function wishOf(request: FastifyRequest): Wish {
  const { path = "", view, part, leader } = request.query as Record<string, unknown>;
  return {
    path: String(path),
    view: documentViews.find((name) => name === view),
    part: part === "lead" || part === "follow" ? part : undefined,
    leader: typeof leader === "string" && /^\w{1,32}$/.test(leader) ? leader : undefined,
  };
}

/** Whether the reader could fetch the page. Its version would otherwise give away that it exists, and when it changes. */
async function maySee(request: FastifyRequest, services: Services): Promise<boolean> {
  const { access, library } = services;
  const { path, view } = wishOf(request);
  if (!(await isInSight(request, path, services))) return false;
  if (!documentKind(path)) return /(^|\/)$/.test(path) && library.root.find(path)?.stats.isDirectory() === true;
  if (view === "presenter" && !access.allows(request.raw, "notes", path)) return false;
  if (access.allows(request.raw, "drafts", path)) return true;
  const result = await library.get("document", { path, view });
  return result.kind === "page" && !result.draft;
}

export function liveRoutes(app: FastifyInstance, services: Services): void {
  const hub = new Hub(services.library, services.hosting?.valkey);
  // Their pages come back to another server.
  services.hosting?.work.once("draining", () => hub.close());
  app.addHook("preClose", async () => hub.close());
  app.get(
    "/-/live",
    {
      websocket: true,
      preHandler: async (request, reply) =>
        (await maySee(request, services)) ? undefined : sendText(reply, 404, "There is no such page."),
    },
    (socket, request) => void new Visit(new Peer(socket), request, wishOf(request), hub, services),
  );
}
