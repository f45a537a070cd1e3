import type { CatalogOverview } from "../../catalog/catalog.ts";
import type { DocumentSummary } from "../../catalog/summary.ts";
import type { Deck } from "../../deck/deck.ts";
import type { Diagnostic } from "../../deck/diagnostics.ts";
import { encodePath, nameOf } from "../../deck/paths.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { childLists } from "../../deck/walk.ts";
import { flowHtml } from "../document/article.ts";
import { problemHtml } from "../document/problem.ts";
import { DeckRenderer } from "../document/renderer.ts";
import { breadcrumbs } from "./breadcrumbs.ts";
import { headData, type RenderedPage } from "./document-page.ts";
import { chips, counted, entryOf, libraryData } from "./library-data.ts";
import { type ListSize, listControls, type PageParams } from "./paging.ts";
import type { Site } from "./views.ts";

/** One page of a folder's listing, with all on it in order. */
export interface FolderListing {
  /** From the content root. */
  folder: string;
  params: PageParams;
  size: ListSize;
  subfolders: string[];
  documents: DocumentSummary[];
  files: string[];
  /** Whether the library's own pages list the documents of this folder. */
  isInLibrary: boolean;
  /** The folder's `README.md` or `index.md`. */
  introduction?: Deck;
  /** For the front page. */
  overview?: CatalogOverview | "awaited";
  /** Mistakes in `present.toml`, which have no page of their own. */
  problems: Diagnostic[];
}

/** More folders than this, as where each article has one for its pictures, would push the documents out of sight. */
const MOST_LEADING_FOLDERS = 15;

function linkTo(name: string) {
  return { name, url: `./${encodePath(name)}` };
}

async function introduce(deck: Deck, site: Site) {
  const renderer = await new DeckRenderer(deck, { layout: "article", play: site.play }).prepare(
    childLists(deck).flat(),
  );
  const introduction = {
    title: inlineText(deck.header.title),
    titleId: deck.titleId,
    body: site.finishHtml(flowHtml(deck.children, renderer)),
  };
  return {
    introduction,
    maths: headData(deck, site).maths,
    diagnostics: [...deck.diagnostics, ...renderer.diagnostics],
  };
}

function overviewData({ overview, documents }: FolderListing, site: Site) {
  if (overview === "awaited") return { isAwaited: documents.length === 0 };
  if (!overview?.count) return {};
  const listed = new Set(documents.map(({ file }) => file));
  const isNews = overview.latest.some(({ file }) => !listed.has(file));
  return {
    tally: counted(overview.count, "document"),
    latest: isNews && overview.latest.map((summary) => entryOf(summary, site)),
    tags: chips("tags", overview.tags, site),
    authors: chips("authors", overview.authors, site),
  };
}

export async function renderListingPage(listing: FolderListing, site: Site): Promise<RenderedPage> {
  const { folder, subfolders, documents, files } = listing;
  const { diagnostics = [], ...readme } = listing.introduction ? await introduce(listing.introduction, site) : {};
  const path = folder && `${folder}/`;
  const foldersLead = subfolders.length <= MOST_LEADING_FOLDERS || documents.length === 0;
  const html = site.views.listing({
    ...readme,
    ...libraryData(nameOf(folder) || site.title, encodePath(path), site),
    ...listControls(site.root + encodePath(path), listing.params, listing.size),
    ...overviewData(listing, site),
    problems: listing.problems.map(problemHtml),
    path,
    breadcrumbs: breadcrumbs(folder, site).slice(0, -1),
    [foldersLead ? "folders" : "laterFolders"]: subfolders.map(linkTo),
    entries: documents.map((summary) => ({
      ...entryOf(summary, site, listing.isInLibrary),
      ...linkTo(nameOf(summary.file)),
    })),
    files: files.map(linkTo),
    empty: subfolders.length + documents.length + files.length === 0 && !listing.introduction,
  });
  return { html, diagnostics };
}
