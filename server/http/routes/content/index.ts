import type { FastifyInstance, FastifyReply } from "fastify";
import { documentKind } from "../../../deck/deck.ts";
import { encodePath } from "../../../deck/paths.ts";
import { queryOf } from "../../requests.ts";
import { type DocumentRouteOptions, sendDocument } from "./document.ts";
import { type FileRouteOptions, sendFile } from "./file.ts";
import { type ListingRouteOptions, sendListing } from "./listing.ts";
import { type MissingPathOptions, sendMissing } from "./missing.ts";
import { type RobotsRouteOptions, sendCrawlerFile } from "./robots.ts";

type ContentRouteOptions = DocumentRouteOptions &
  FileRouteOptions &
  ListingRouteOptions &
  MissingPathOptions &
  RobotsRouteOptions;

/** Sends the listing, document or file at a path. Returns false, having sent nothing, when there is none. */
async function sendContent(reply: FastifyReply, path: string, options: ContentRouteOptions): Promise<boolean> {
  const { access, pages, rootUrl } = options;
  const { url, raw } = reply.request;
  if (path === "" || path.endsWith("/")) return sendListing(reply, path.slice(0, -1), options);
  if (documentKind(path) && (await sendDocument(reply, path, options))) return true;
  const found = pages.root.find(path);
  if (found?.stats.isDirectory()) {
    if (!(await access.maySeeFolder(raw, path))) return false;
    reply.redirect(`${rootUrl}${encodePath(path)}/${queryOf(url)}`, 301);
    return true;
  }
  return found !== undefined && sendFile(reply, found.realPath, options);
}

async function handleRequest(reply: FastifyReply, path: string, options: ContentRouteOptions): Promise<void> {
  const { rootUrl, access } = options;
  if (path === "" && access.singleDocument && !access.allows(reply.request.raw, "browse")) {
    return void reply.redirect(rootUrl + encodePath(access.singleDocument));
  }
  const isSent = (await access.mayRequest(reply.request, path)) && (await sendContent(reply, path, options));
  if (!isSent && !(await sendCrawlerFile(reply, path, options))) await sendMissing(reply, path, options);
}

/** Adds the route for every path that is not one of the server's own: folders, documents and other files. */
export function addContentRoute(app: FastifyInstance, options: ContentRouteOptions): void {
  const { rootUrl } = options;
  // Under a prefix, relative links work only with the slash after it.
  if (rootUrl !== "/") app.get("/", { prefixTrailingSlash: "no-slash" }, (_, reply) => reply.redirect(rootUrl, 301));

  // An async handler makes Fastify wait for the response to finish, which costs 10% on a cached page.
  app.get<{ Params: { "*": string } }>("/*", (request, reply) => {
    handleRequest(reply, request.params["*"], options).catch((error: unknown) => void reply.send(error));
  });
}
