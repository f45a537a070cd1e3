import type { FastifyInstance } from "fastify";
import { queryOf, sendPacked, sendText } from "../replies.ts";
import type { Services } from "../services.ts";
import { isInSight } from "../visibility.ts";

/** `GET /-/api/doc/PATH?section=STEP&section=STEP&as=html|text|json` */
export function queryRoutes(app: FastifyInstance, services: Services): void {
  const { access, library } = services;
  app.get<{ Params: { "*": string } }>("/-/api/doc/*", async (request, reply) => {
    // Read here, since an app that we are a plugin of may parse repeated keys in its own way.
    const search = new URLSearchParams(queryOf(request.url));
    const as = search.get("as") ?? "html";
    if (as !== "html" && as !== "text" && as !== "json") return sendText(reply, 400, "as takes html, text or json.");
    const path = request.params["*"].replace(/\/$/, "");
    if (!(await isInSight(request, path, services))) return sendText(reply, 404, "There is no such document.");

    const allows = (action: "notes" | "drafts" | "browse") => access.allows(request.raw, action);
    const sight = { notes: allows("notes"), drafts: allows("drafts"), browse: allows("browse") };
    const { found, body } = await library.get("query", { path, steps: search.getAll("section"), as, ...sight });
    reply.headers(services.hosting?.authorsHeaders(path) ?? {});
    return sendPacked(reply.code(found ? 200 : 404), body, "private, no-cache");
  });
}
