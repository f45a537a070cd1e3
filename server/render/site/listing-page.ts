import type { CatalogOverview } from "../../catalog/catalog.ts";
import type { DocumentSummary } from "../../catalog/summary.ts";
import type { Deck } from "../../deck/deck.ts";
import type { Diagnostic } from "../../deck/diagnostics.ts";
import { encodePath, nameOf } from "../../deck/paths.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { childLists, findAll } from "../../deck/walk.ts";
import { articleBodyHtml } from "../document/article.ts";
import { diagnosticHtml } from "../document/diagnostic.ts";
import { DeckRenderer } from "../document/renderer.ts";
import { breadcrumbs } from "./breadcrumbs.ts";
import type { RenderedPage } from "./document-page.ts";
import { type ListSize, listControlsData, type PageParams } from "./paging.ts";
import { documentEntryData, formatCount, libraryPageData, topicLinks } from "./template-data.ts";
import type { Site } from "./views.ts";

/** One page of a folder's listing, with its contents already sorted. */
export interface FolderListing {
  /** The folder's path from the content root. */
  folder: string;
  params: PageParams;
  size: ListSize;
  subfolders: string[];
  /** Those of the subfolders that hold no documents, such as folders of pictures or code. */
  assetFolders: ReadonlySet<string>;
  documents: DocumentSummary[];
  files: string[];
  /** This is true when the catalog includes the documents of this folder. */
  isInLibrary: boolean;
  /** The folder's `README.md` or `index.md`. */
  introduction?: Deck;
  /** Only the front page has an overview. It is `"awaited"` while the catalog is still being read. */
  overview?: CatalogOverview | "awaited";
  /** The errors in `present.toml`, which has no page of its own. Templates get them under the public key `problems`. */
  settingsDiagnostics: Diagnostic[];
}

/** With more folders of documents than this, the documents beside them are listed first. */
const MAX_LEADING_FOLDERS = 15;

function relativeLink(name: string) {
  return { name, url: `./${encodePath(name)}` };
}

async function renderIntroduction(deck: Deck, site: Site) {
  const renderer = await new DeckRenderer(deck, { layout: "article", play: site.play }).prepare(
    childLists(deck).flat(),
  );
  const introduction = {
    title: inlineText(deck.header.title),
    titleId: deck.titleId,
    body: site.finishHtml(articleBodyHtml(deck.children, renderer)),
  };
  return {
    introduction,
    maths: findAll(deck, "formula").length > 0,
    diagnostics: [...deck.diagnostics, ...renderer.diagnostics],
  };
}

function overviewData({ overview, documents }: FolderListing, site: Site) {
  if (overview === "awaited") return { isAwaited: documents.length === 0 };
  if (!overview?.count) return {};
  const listed = new Set(documents.map(({ file }) => file));
  const hasUnlistedLatest = overview.latest.some(({ file }) => !listed.has(file));
  return {
    tally: formatCount(overview.count, "document"),
    latest: hasUnlistedLatest && overview.latest.map((summary) => documentEntryData(summary, site)),
    tags: topicLinks("tags", overview.tags, site),
    authors: topicLinks("authors", overview.authors, site),
  };
}

/** Renders a folder's listing, with its introduction if it has one. */
export async function renderListingPage(listing: FolderListing, site: Site): Promise<RenderedPage> {
  const { folder, subfolders, assetFolders, documents, files } = listing;
  const { diagnostics = [], ...readme } = listing.introduction
    ? await renderIntroduction(listing.introduction, site)
    : {};
  const path = folder && `${folder}/`;
  const withDocuments = subfolders.filter((name) => !assetFolders.has(name));
  const leading = withDocuments.length <= MAX_LEADING_FOLDERS || documents.length === 0 ? withDocuments : [];
  const html = site.views.listing({
    ...readme,
    ...libraryPageData(nameOf(folder) || site.title, encodePath(path), site),
    ...listControlsData(site.root + encodePath(path), listing.params, listing.size),
    ...overviewData(listing, site),
    problems: listing.settingsDiagnostics.map(diagnosticHtml),
    path,
    breadcrumbs: breadcrumbs(folder, site).slice(0, -1),
    folders: leading.map(relativeLink),
    laterFolders: subfolders.filter((name) => !leading.includes(name)).map(relativeLink),
    entries: documents.map((summary) => ({
      ...documentEntryData(summary, site, listing.isInLibrary),
      ...relativeLink(nameOf(summary.file)),
    })),
    files: files.map(relativeLink),
    isFromGit: site.isFromGit,
    empty: subfolders.length + documents.length + files.length === 0 && !listing.introduction,
  });
  return { html, diagnostics };
}
