import type { CatalogOverview } from "../catalog/catalog.ts";
import { readSummaries } from "../catalog/read-catalog.ts";
import { sortOrders } from "../catalog/sort-orders.ts";
import { holdsDocuments, listPublishedFolders } from "../content/drafts.ts";
import { findIntroductions } from "../content/introduction.ts";
import type { LoadContext } from "../content/load-context.ts";
import { isCatalogFolder } from "../content/walk.ts";
import { documentKind, extensionOf } from "../deck/deck.ts";
import { joinPath, nameOf } from "../deck/paths.ts";
import { renderListingPage } from "../render/site/listing-page.ts";
import { type ListSize, type PageParams, pageCount, pageOf } from "../render/site/paging.ts";
import { compareNames } from "../util/compare-names.ts";
import { loadSite, type PageContext } from "./page-context.ts";

type WithheldPaths = Pick<ReadonlySet<string>, "has">;

interface ListingHtmlOptions {
  overview?: CatalogOverview | "awaited";
  withheld?: WithheldPaths;
  hidesSettingErrors?: boolean;
}

/** Go's present lists files with these extensions beside the documents, so we do too. */
const listedExtensions = ["pdf", "html", "go"];
const TILES_PER_PAGE = 200;
/** A folder with more documents is listed by file name by default, since that needs the headers of only one page. */
const MAX_SORTED_BY_DATE = 500;

async function readListedSummaries(paths: string[], content: LoadContext) {
  return (await readSummaries(paths, content)).filter(({ redirects }) => !redirects);
}

async function loadIntroduction(folder: string, names: string[], content: LoadContext) {
  const paths = findIntroductions(names).map((name) => joinPath(folder, name));
  const [summary] = await readListedSummaries(paths, content);
  const deck = summary && (await content.loadDeck(summary.file).catch(() => undefined));
  return deck && !deck.settings.draft && !deck.settings.redirect ? deck : undefined;
}

/** Returns the paths of the files that a folder's listing shows beside its documents. */
export function listOtherFiles(folder: string, { files }: LoadContext): string[] {
  return files
    .list(folder)
    .files.flatMap((name) => (listedExtensions.includes(extensionOf(name)) ? joinPath(folder, name) : []));
}

/**
 * Reads what all pages of a folder's listing share. `summaries` is absent for a folder that is too large for them.
 * `withheld` has the paths of files to leave out.
 */
export async function readFolder(folder: string, content: LoadContext, withheld?: WithheldPaths) {
  const entries = content.files.list(folder);
  const names = entries.files;
  const introduction = await loadIntroduction(folder, names, content);
  const subfolders = (await listPublishedFolders(folder, entries, content)).sort(compareNames);
  const files = listOtherFiles(folder, content)
    .flatMap((path) => (withheld?.has(path) ? [] : nameOf(path)))
    .sort(compareNames);
  const prefix = folder && `${folder}/`;
  const paths = names.flatMap((name) =>
    documentKind(name) && prefix + name !== introduction?.file ? prefix + name : [],
  );
  const summaries = paths.length <= MAX_SORTED_BY_DATE ? await readListedSummaries(paths, content) : undefined;
  const { length } = summaries ?? paths;
  const pages = Math.max(pageCount(length), pageCount(Math.max(subfolders.length, files.length), TILES_PER_PAGE));
  const size = { length, pages, defaultOrder: summaries ? "newest" : "name" } satisfies ListSize;
  return { introduction, subfolders, files, paths, summaries, size };
}

/** Renders one page of a folder's listing, and gives its documents' paths. Returns undefined for a page past the last. */
export async function renderListingHtml(
  folder: string,
  params: PageParams,
  context: PageContext,
  { overview, withheld, hidesSettingErrors }: ListingHtmlOptions,
): Promise<{ html: string; documents: string[] } | undefined> {
  const { content } = context;
  content.files.root.checkPermitted(folder);
  const { introduction, subfolders, files, paths, summaries, size } = await readFolder(folder, content, withheld);
  const { sort = size.defaultOrder, page = 1 } = params;
  if (page > size.pages) return undefined;
  const documents =
    !summaries && sort === "name"
      ? await readListedSummaries(pageOf(paths.sort(compareNames), page) ?? [], content)
      : pageOf((summaries ?? (await readListedSummaries(paths, content))).sort(sortOrders[sort]), page);
  const shownFolders = pageOf(subfolders, page, TILES_PER_PAGE) ?? [];
  const listing = {
    folder,
    params,
    size,
    overview,
    documents: documents ?? [],
    subfolders: shownFolders,
    assetFolders: new Set(shownFolders.filter((name) => !holdsDocuments(joinPath(folder, name), content))),
    files: pageOf(files, page, TILES_PER_PAGE) ?? [],
    introduction: page === 1 ? introduction : undefined,
    isInLibrary: isCatalogFolder(folder),
    settingsDiagnostics: hidesSettingErrors ? [] : content.settings.diagnostics,
  };
  const { html, diagnostics } = await renderListingPage(listing, await loadSite(context));
  content.diagnostics.push(...diagnostics);
  const shown = [...(typeof overview === "object" ? overview.latest : []), ...listing.documents];
  return { html, documents: [...new Set(shown.map(({ file }) => file))] };
}
