import type { FastifyReply } from "fastify";
import type { CatalogService } from "../../../indexing/catalog-service.ts";
import type { PageStore } from "../../../pages/page-store.ts";
import { createBody, TEXT_TYPE } from "../../../pages/response-body.ts";
import { ROBOTS_PATH, SITEMAP_PATH, writeRobots } from "../../../render/site/robots.ts";
import type { Access } from "../../access.ts";
import { sendBody, sendStillIndexing } from "../../replies.ts";
import { originOf } from "../../requests.ts";

export interface RobotsRouteOptions {
  rootUrl: string;
  /** The scheme and host of `-url`. */
  origin?: string;
  access: Access;
  pages: PageStore;
  catalog: CatalogService;
}

/** Sends `robots.txt` or the sitemap, where the content has no such file. Returns false for any other path. */
export async function sendCrawlerFile(reply: FastifyReply, path: string, options: RobotsRouteOptions) {
  const { rootUrl, access, pages, catalog } = options;
  const { raw } = reply.request;
  const isRobots = path === ROBOTS_PATH && rootUrl === "/";
  // A viewer of a single document is told nothing of the folder around it.
  if (!(isRobots || path === SITEMAP_PATH) || !access.allows(raw, "browse")) return false;
  const origin = originOf(raw, options.origin);
  const body = isRobots
    ? createBody(writeRobots(origin), TEXT_TYPE)
    : await catalog.index.ask("feed", { path: "-/sitemap.xml", origin });
  if (body === "not-yet") await sendStillIndexing(reply, pages);
  else sendBody(reply, body, "private, no-cache");
  return true;
}
