import type { FastifyInstance } from "fastify";
import type { PageStore } from "../../pages/page-store.ts";
import type { Access, Permission } from "../access.ts";
import type { AuthorContentHeaders } from "../deployment.ts";
import { sendBody, sendText } from "../replies.ts";
import { searchParamsOf } from "../requests.ts";

interface QueryRouteOptions {
  access: Access;
  pages: PageStore;
  authorContentHeaders?: AuthorContentHeaders;
}

/** Adds `GET /-/api/doc/PATH?section=SELECTOR&as=html|text|json`, which gives a document or one section of it. */
export function addQueryRoute(app: FastifyInstance, { access, pages, authorContentHeaders }: QueryRouteOptions): void {
  app.get<{ Params: { "*": string } }>("/-/api/doc/*", async (request, reply) => {
    const query = searchParamsOf(request.url);
    const as = query.get("as") ?? "html";
    if (as !== "html" && as !== "text" && as !== "json") return sendText(reply, 400, "as takes html, text or json.");
    const path = request.params["*"].replace(/\/$/, "");
    if (!(await access.mayRequest(request, path))) return sendText(reply, 404, "There is no such document.");

    const allows = (permission: Permission) => access.allows(request.raw, permission);
    const visibility = { notes: allows("notes"), drafts: allows("drafts"), browse: allows("browse") };
    const { found, body } = await pages.get("query", { path, selectors: query.getAll("section"), as, ...visibility });
    reply.headers(authorContentHeaders?.(path) ?? {});
    return sendBody(reply.code(found ? 200 : 404), body, "private, no-cache");
  });
}
