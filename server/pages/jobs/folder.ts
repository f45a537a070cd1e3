import { Catalog, type CatalogOverview } from "../../catalog/catalog.ts";
import { readSmallCatalog } from "../../catalog/read-catalog.ts";
import { isUnpublishedFolder } from "../../content/drafts.ts";
import type { PageParams } from "../../render/site/paging.ts";
import { listOtherFiles, renderListingHtml } from "../listing-html.ts";
import type { PageContext } from "../page-context.ts";
import { createPageBody, type VersionedPage } from "../response-body.ts";

export interface FolderRequest extends PageParams {
  path: string;
  /** What the front page shows of the whole library. With "awaited", it says that the library is still being read. */
  overview?: CatalogOverview | "awaited";
  /** Has the job read the overview itself, if the library has no more than this many documents and folders. */
  catalogLimit?: number;
  /** The paths of files to leave out, because the reader may not have them. */
  withheld?: string[];
  /** Leaves out the errors in `present.toml`, which a viewer can do nothing about. */
  hidesSettingErrors?: boolean;
}

export interface FolderResult extends VersionedPage {
  /** The paths of the documents that the page shows. */
  documents: string[];
  awaitsOverview: boolean;
  /** Only presenters may see this folder. */
  isUnpublished: boolean;
  /** The paths of the files other than documents, some of which may have to be withheld. */
  files: string[];
  hasSettingErrors: boolean;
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
  const listing = await renderListingHtml(path, { sort, page }, context, {
    overview,
    withheld: new Set(request.withheld),
    hidesSettingErrors: request.hidesSettingErrors,
  });
  if (!listing) return undefined;
  return {
    ...createPageBody(listing.html),
    documents: listing.documents,
    awaitsOverview: overview === "awaited",
    isUnpublished: await isUnpublishedFolder(path, context.content),
    hasSettingErrors: context.content.settings.diagnostics.length > 0,
    files: listOtherFiles(path, context.content),
  };
}
