import type { FastifyInstance } from "fastify";
import { encodePath } from "../../deck/paths.ts";
import { sendErrorPage } from "../replies.ts";
import type { Services } from "../services.ts";

const spent = {
  title: "This link no longer works",
  message: "A pairing link works once, and for five minutes. Press M in the talk to show a new one.",
};

export function pairRoutes(app: FastifyInstance, { access, library, rootUrl }: Services): void {
  // A link checker's HEAD must not use the code up.
  app.get<{ Querystring: { code?: unknown } }>("/-/pair", { exposeHeadRoute: false }, async (request, reply) => {
    const paired = access.pairings.redeem(String(request.query.code));
    if (!paired) return sendErrorPage(reply, library, 403, spent);
    return reply
      .header("set-cookie", access.setCookie(request.raw, "remote", paired.token))
      .header("cache-control", "no-store")
      .redirect(`${rootUrl}${encodePath(paired.path)}?view=presenter`, 303);
  });
}
