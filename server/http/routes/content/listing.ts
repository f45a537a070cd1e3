import type { FastifyReply } from "fastify";
import type { CatalogService } from "../../../indexing/catalog-service.ts";
import { type PageStore, resultOf } from "../../../pages/page-store.ts";
import { parsePageParams } from "../../../render/site/paging.ts";
import type { Access } from "../../access.ts";
import { sendBody } from "../../replies.ts";
import { searchParamsOf } from "../../requests.ts";
import type { WithheldFiles } from "../../withheld-files.ts";

export interface ListingRouteOptions {
  access: Access;
  catalog: CatalogService;
  pages: PageStore;
  withheld: WithheldFiles;
}

/** Sends a folder's listing. Returns false, having sent nothing, when there is none there that this reader may see. */
export async function sendListing(reply: FastifyReply, path: string, options: ListingRouteOptions): Promise<boolean> {
  const { access, catalog } = options;
  const { url, raw } = reply.request;
  const request = { path, ...(url.includes("?") ? parsePageParams(searchParamsOf(url)) : undefined) };
  const whole = resultOf(await catalog.getListing(request));
  if (!whole || (whole.isUnpublished && !access.allows(raw, "drafts"))) return false;
  const withheld = await options.withheld.filter(raw, whole.files);
  const hidesSettingErrors = whole.hasSettingErrors && !access.allows(raw, "drafts");
  const isReduced = withheld.length > 0 || hidesSettingErrors;
  const listing = isReduced ? resultOf(await catalog.getListing({ ...request, withheld, hidesSettingErrors })) : whole;
  const dependsOnReader = whole.isUnpublished || whole.hasSettingErrors || whole.files.length > 0;
  if (!listing) return false;
  sendBody(reply, listing, dependsOnReader ? "private, no-cache" : undefined);
  options.pages.ahead.offer(listing.documents);
  return true;
}
