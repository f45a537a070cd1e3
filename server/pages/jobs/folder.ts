import { Catalog, type CatalogOverview } from "../../catalog/catalog.ts";
import { readSmallCatalog } from "../../catalog/read-catalog.ts";
import type { PageParams } from "../../render/site/paging.ts";
import { renderListingHtml } from "../listing-html.ts";
import type { PageContext } from "../page-context.ts";
import { createPageBody, type VersionedPage } from "../response-body.ts";

export interface FolderRequest extends PageParams {
  path: string;
  /** What the front page shows of the whole library. With "awaited", it says that the library is still being read. */
  overview?: CatalogOverview | "awaited";
  /** Has the job read the overview itself, if the library has no more than this many documents and folders. */
  catalogLimit?: number;
}

export interface FolderResult extends VersionedPage {
  awaitsOverview: boolean;
}

/** Renders a page of a folder's listing. Returns undefined when there is no such folder or page. */
export async function folderJob(request: FolderRequest, context: PageContext): Promise<FolderResult | undefined> {
  const { path, sort, page, catalogLimit } = request;
  if (!context.content.files.isFolder(path)) return undefined;
  let { overview } = request;
  if (catalogLimit !== undefined) {
    const data = await readSmallCatalog(context.content, catalogLimit);
    overview = data ? new Catalog(data).overview() : "awaited";
  }
  const html = await renderListingHtml(path, { sort, page }, context, overview);
  return html === undefined ? undefined : { ...createPageBody(html), awaitsOverview: overview === "awaited" };
}
