import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import type { Packed } from "../../library/packed.ts";
import type { FeedPath } from "../../render/feeds.ts";
import { leafIn } from "../../render/paging.ts";
import { MAX_QUERY_LENGTH } from "../../search/query.ts";
import { HITS_PER_PAGE } from "../../search/results.ts";
import { queryOf, sendErrorPage, sendPacked, sendText } from "../replies.ts";
import type { Services } from "../services.ts";
import { sendMissing } from "./missing.ts";

type Answer = Packed | "not-yet" | undefined;

const MOST_HITS = 100;
const RETRY_SECONDS = 10;
const feedPaths: FeedPath[] = ["-/feed.atom", "-/feed.json", "-/sitemap.xml"];
const notYet = { title: "The library is still being read", message: "Try again in a moment." };

function wordsIn(query: URLSearchParams): string {
  return (query.get("q") ?? "").slice(0, MAX_QUERY_LENGTH);
}

/** Search, the pages of tags and authors, and the feeds. */
export function libraryRoutes(app: FastifyInstance, services: Services): void {
  const { access, library } = services;
  const { index } = library;

  /** A viewer of one document is told nothing of the folder around it. */
  function route(
    path: string,
    answer: (query: URLSearchParams, request: FastifyRequest, reply: FastifyReply) => Promise<Answer> | undefined,
  ) {
    app.get(`/${path}`, async (request, reply) => {
      // Read here, since an app that we are a plugin of may parse queries in its own way.
      const query = new URLSearchParams(queryOf(request.url));
      const found = access.allows(request.raw, "browse") ? await answer(query, request, reply) : undefined;
      if (reply.sent) return reply;
      if (found === "not-yet") return sendErrorPage(reply.header("retry-after", RETRY_SECONDS), library, 503, notYet);
      return found
        ? sendPacked(reply, found, "private, no-cache")
        : sendMissing(reply, addressOf(path, request), services);
    });
  }

  route("-/search", (query) => index.ask("hitsPage", { query: wordsIn(query).trim(), page: leafIn(query).page }));
  route("-/api/search", (query, _, reply) => {
    const [limit, offset] = [query.get("limit") ?? `${HITS_PER_PAGE}`, query.get("offset") ?? "0"];
    if (/^\d+$/.test(limit) && /^\d+$/.test(offset) && Number(limit) <= MOST_HITS) {
      return index.ask("hits", { query: wordsIn(query), limit: Number(limit), offset: Number(offset) });
    }
    return void sendText(reply, 400, `limit takes a whole number up to ${MOST_HITS}, and offset a whole number.`);
  });
  for (const path of ["-/documents", "-/tags", "-/tags/*", "-/authors", "-/authors/*"]) {
    route(path, (query, request) => index.ask("list", { address: addressOf(path, request), ...leafIn(query) }));
  }
  for (const path of feedPaths) {
    route(path, (_, request) => index.ask("feed", { path, origin: access.originOf(request.raw) }));
  }
}

/** A name as someone might type it, such as `Rob Pike`, stands for its slug. */
function addressOf(path: string, { params }: FastifyRequest): string {
  const { "*": name = "" } = params as { "*"?: string };
  return (path.replace("*", "") + name.toLowerCase().replaceAll(" ", "-")).replace(/\/$/, "");
}
