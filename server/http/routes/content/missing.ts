import type { FastifyReply } from "fastify";
import type { MissingPathAdvice } from "../../../catalog/catalog.ts";
import { encodePath, isCleanPath } from "../../../deck/paths.ts";
import type { CatalogService } from "../../../indexing/catalog-service.ts";
import { PageError } from "../../../pages/page-error.ts";
import type { PageStore } from "../../../pages/page-store.ts";
import { messageOf } from "../../../util/errors.ts";
import type { WriteLine } from "../../../util/log.ts";
import type { Access } from "../../access.ts";
import type { RawRequest } from "../../deployment.ts";
import { sendErrorPage } from "../../replies.ts";
import { queryOf } from "../../requests.ts";

export interface MissingPathOptions {
  rootUrl: string;
  access: Access;
  pages: PageStore;
  catalog: CatalogService;
  warn: WriteLine;
}

const noAdvice: MissingPathAdvice = { suggestions: [] };
const stillIndexing = " The library is still being read, so if this page has moved, try again in a moment.";

/** Nobody sees the answer for a missing picture or stylesheet, so that is not worth reading the catalog for. */
function isSubresource({ headers }: RawRequest): boolean {
  const destination = String(headers["sec-fetch-dest"]);
  return (
    /^(image|style|script|font|video|audio)$/.test(destination) || /^(image\/|text\/css)/.test(headers.accept ?? "")
  );
}

/** A file that the system does not let us read is not missing, and the reader is told so. */
function checkPermitted(path: string, { pages, warn }: MissingPathOptions): void {
  try {
    pages.root.checkPermitted(path);
  } catch (error) {
    warn(messageOf(error));
    throw new PageError(messageOf(error));
  }
}

/** Redirects an old address, or a document's path without its extension. Any other path gets a 404 with suggestions. */
export async function sendMissing(reply: FastifyReply, path: string, options: MissingPathOptions) {
  const { access, pages, catalog, rootUrl } = options;
  const { raw, url } = reply.request;
  const mayBrowse = access.allows(raw, "browse");
  if (mayBrowse && isCleanPath(path)) checkPermitted(path, options);
  const advice =
    mayBrowse && !isSubresource(raw) ? await catalog.adviseOnMissing(path).catch(() => noAdvice) : noAdvice;
  const { redirect, suggestions } = advice ?? noAdvice;
  if (redirect)
    return reply.redirect(rootUrl + encodePath(redirect.path) + queryOf(url), redirect.isPermanent ? 301 : 302);
  const message = `There is nothing at /${path.slice(0, 200)}.${advice ? "" : stillIndexing}`;
  return sendErrorPage(reply, pages, 404, { title: "Not found", message, suggestions });
}
