import type { FastifyInstance, FastifyRequest } from "fastify";
import { documentKind } from "../../deck/deck.ts";
import { type ConnectParams, type LiveClient, LiveConnection } from "../../live/connection.ts";
import type { LiveHub } from "../../live/hub.ts";
import { Peer } from "../../live/peer.ts";
import type { PageId } from "../../live/watched-page.ts";
import type { PageStore } from "../../pages/page-store.ts";
import { documentViews } from "../../render/site/views.ts";
import type { Access } from "../access.ts";
import type { Invitations } from "../deployment.ts";
import type { Pairings } from "../pairings.ts";
import { sendText } from "../replies.ts";

interface LiveRouteOptions {
  access: Access;
  pages: PageStore;
  hub: LiveHub;
  invitations: Invitations;
  pairings: Pairings;
}

function parseParams(request: FastifyRequest): ConnectParams {
  const { path = "", view, part, leader } = request.query as Record<string, unknown>;
  return {
    path: String(path),
    view: documentViews.find((name) => name === view),
    part: part === "lead" || part === "follow" ? part : undefined,
    leader: typeof leader === "string" && /^\w{1,32}$/.test(leader) ? leader : undefined,
  };
}

/** Only someone who could fetch a page may watch it. Its version would show that it exists, and when it changes. */
async function mayWatch(
  request: FastifyRequest,
  { path, view }: PageId,
  { access, pages }: LiveRouteOptions,
): Promise<boolean> {
  if (!(await access.mayRequest(request, path))) return false;
  if (!documentKind(path)) {
    const isFolder = /(^|\/)$/.test(path) && pages.root.find(path)?.stats.isDirectory() === true;
    return isFolder && access.maySeeFolder(request.raw, path.slice(0, -1));
  }
  if (view === "presenter" && !access.allows(request.raw, "notes", path)) return false;
  if (access.allows(request.raw, "drafts", path)) return true;
  const result = await pages.get("document", { path, view });
  return result.kind === "page" && !result.draft;
}

function describeClient(request: FastifyRequest, params: ConnectParams, options: LiveRouteOptions): LiveClient {
  const { access, invitations, pairings } = options;
  const { path } = params;
  const mayLead = () => access.allows(request.raw, "lead", path);
  return {
    rights: {
      lead: mayLead(),
      notes: access.allows(request.raw, "notes", path),
      drafts: access.allows(request.raw, "drafts"),
      browse: access.allows(request.raw, "browse"),
      author: access.allows(request.raw, "author"),
      // The path is left out, so that a paired phone cannot pair another.
      pair: access.allows(request.raw, "lead"),
      isHosted: invitations.phonesSignIn,
    },
    ownLeader: invitations.leaderOf(request),
    maySee: (other) => mayWatch(request, { path: other }, options),
    mayLead,
    createLinks: (purpose) => invitations.createLinks(request, purpose, path),
    revokePairings: () => pairings.revoke(path),
  };
}

/** Adds the WebSocket `/-/live`, which each open page holds in order to hear of saves and to lead or follow a talk. */
export function addLiveRoute(app: FastifyInstance, options: LiveRouteOptions): void {
  app.addHook("preClose", async () => options.hub.close());
  app.get(
    "/-/live",
    {
      websocket: true,
      preHandler: async (request, reply) =>
        (await mayWatch(request, parseParams(request), options))
          ? undefined
          : sendText(reply, 404, "There is no such page."),
    },
    (socket, request) => {
      const params = parseParams(request);
      // A laptop has one room for each talk, whatever a link says.
      if (!options.invitations.phonesSignIn) params.leader = "";
      new LiveConnection(new Peer(socket), params, describeClient(request, params, options), options.hub);
    },
  );
}
