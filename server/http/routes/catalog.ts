import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { ResponseBody } from "../../pages/response-body.ts";
import type { FeedPath } from "../../render/site/feeds.ts";
import { parsePageParams } from "../../render/site/paging.ts";
import { MAX_QUERY_LENGTH } from "../../search/query.ts";
import { HITS_PER_PAGE } from "../../search/results.ts";
import { sendBody, sendStillIndexing, sendText } from "../replies.ts";
import { originOf, searchParamsOf } from "../requests.ts";
import { type MissingPathOptions, sendMissing } from "./content/missing.ts";

interface CatalogRouteOptions extends MissingPathOptions {
  /** The scheme and host of `-url`, for the absolute URLs in feeds. */
  origin?: string;
}

/** Returns undefined when there is no such page, or when it has sent the reply itself. */
type CatalogHandler = (
  query: URLSearchParams,
  request: FastifyRequest,
  reply: FastifyReply,
) => Promise<ResponseBody | "not-yet" | undefined> | undefined;

const MAX_HITS_PER_REQUEST = 100;
const feedPaths: FeedPath[] = ["-/feed.atom", "-/feed.json", "-/sitemap.xml"];

function searchTextOf(query: URLSearchParams): string {
  return (query.get("q") ?? "").slice(0, MAX_QUERY_LENGTH);
}

/** Fills in a route's `*`. A name as someone might type it, such as `Rob Pike`, stands for its slug. */
function addressOf(route: string, { params }: FastifyRequest): string {
  const { "*": name = "" } = params as { "*"?: string };
  return (route.replace("*", "") + name.toLowerCase().replaceAll(" ", "-")).replace(/\/$/, "");
}

/** Adds search, the lists of documents, tags and authors, the feeds and the sitemap. The index thread answers them. */
export function addCatalogRoutes(app: FastifyInstance, options: CatalogRouteOptions): void {
  const { access, pages, catalog, origin } = options;
  const { index } = catalog;

  function addRoute(route: string, handler: CatalogHandler): void {
    app.get(`/${route}`, async (request, reply) => {
      // A viewer of a single document is told nothing of the folder around it.
      const mayBrowse = access.allows(request.raw, "browse");
      const body = mayBrowse ? await handler(searchParamsOf(request.url), request, reply) : undefined;
      if (reply.sent) return reply;
      if (body === "not-yet") return sendStillIndexing(reply, pages);
      return body ? sendBody(reply, body, "private, no-cache") : sendMissing(reply, addressOf(route, request), options);
    });
  }

  addRoute("-/search", (query) =>
    index.ask("searchPage", { query: searchTextOf(query).trim(), page: parsePageParams(query).page }),
  );
  addRoute("-/api/search", (query, _, reply) => {
    const [limit, offset] = [query.get("limit") ?? `${HITS_PER_PAGE}`, query.get("offset") ?? "0"];
    if (/^\d+$/.test(limit) && /^\d+$/.test(offset) && Number(limit) <= MAX_HITS_PER_REQUEST) {
      return index.ask("searchJson", { query: searchTextOf(query), limit: Number(limit), offset: Number(offset) });
    }
    return void sendText(
      reply,
      400,
      `limit takes a whole number up to ${MAX_HITS_PER_REQUEST}, and offset a whole number.`,
    );
  });
  for (const route of ["-/documents", "-/tags", "-/tags/*", "-/authors", "-/authors/*"]) {
    addRoute(route, (query, request) =>
      index.ask("catalogPage", { address: addressOf(route, request), ...parsePageParams(query) }),
    );
  }
  addRoute("-/drafts", (query, { raw }) =>
    access.allows(raw, "drafts") ? index.ask("draftsPage", parsePageParams(query)) : undefined,
  );
  for (const path of feedPaths) {
    addRoute(path, (_, request) => index.ask("feed", { path, origin: originOf(request.raw, origin) }));
  }
}
