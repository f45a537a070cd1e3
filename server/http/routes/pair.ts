import type { FastifyInstance } from "fastify";
import { encodePath } from "../../deck/paths.ts";
import type { PageStore } from "../../pages/page-store.ts";
import type { Pairings } from "../pairings.ts";
import { sendErrorPage } from "../replies.ts";

interface PairRouteOptions {
  rootUrl: string;
  pairings: Pairings;
  pages: PageStore;
}

const expiredLink = {
  title: "This link no longer works",
  message: "A pairing link works once, and for five minutes. Press M in the talk to show a new one.",
};

/** Adds `GET /-/pair?code=CODE`, which a phone opens from the QR code to become the remote. */
export function addPairRoute(app: FastifyInstance, { rootUrl, pairings, pages }: PairRouteOptions): void {
  // There is no HEAD route, so that a link checker cannot use the code up.
  app.get<{ Querystring: { code?: unknown } }>("/-/pair", { exposeHeadRoute: false }, async (request, reply) => {
    const paired = pairings.redeem(request.raw, String(request.query.code));
    if (!paired) return sendErrorPage(reply, pages, 403, expiredLink);
    return reply
      .headers({ "set-cookie": paired.cookie, "cache-control": "no-store" })
      .redirect(`${rootUrl}${encodePath(paired.path)}?view=presenter`, 303);
  });
}
