import type { Deck } from "../deck/deck.ts";
import type { Diagnostic } from "../deck/diagnostics.ts";
import { moveUnderRoot } from "../deck/links.ts";
import { encodePath, nameOf } from "../deck/paths.ts";
import { inlineText } from "../deck/plain-text.ts";
import { childLists } from "../deck/walk.ts";
import { flowHtml } from "./article.ts";
import { breadcrumbs } from "./breadcrumbs.ts";
import type { Card } from "./cards.ts";
import { headData, type RenderedPage } from "./document-page.ts";
import { chips, counted, entryOf, libraryData } from "./library-data.ts";
import { type Extent, type Leaf, listControls } from "./paging.ts";
import { problemHtml } from "./problem.ts";
import { Rendering } from "./rendering.ts";
import type { Overview } from "./shelf.ts";
import type { Site } from "./views.ts";

/** One page of a folder's listing, with all on it in order. */
export interface Listing {
  /** From the content root. */
  folder: string;
  leaf: Leaf;
  extent: Extent;
  subfolders: string[];
  documents: Card[];
  files: string[];
  /** Whether the library's own pages list the documents of this folder. */
  isInLibrary: boolean;
  /** The folder's `README.md` or `index.md`. */
  introduction?: Deck;
  /** For the front page. */
  overview?: Overview | "awaited";
  /** Mistakes in `present.toml`, which have no page of their own. */
  problems: Diagnostic[];
}

/** More folders than this, as where each article has one for its pictures, would push the documents out of sight. */
const MOST_LEADING_FOLDERS = 15;

function linkTo(name: string) {
  return { name, url: `./${encodePath(name)}` };
}

async function introduce(deck: Deck, site: Site) {
  moveUnderRoot(deck, site.root);
  const rendering = await new Rendering(deck, { layout: "article", play: site.play }).prepare(childLists(deck).flat());
  const introduction = {
    title: inlineText(deck.header.title),
    titleId: deck.titleId,
    body: site.clean(flowHtml(deck.children, rendering)),
  };
  return {
    introduction,
    maths: headData(deck, site).maths,
    diagnostics: [...deck.diagnostics, ...rendering.diagnostics],
  };
}

function overviewData({ overview, documents }: Listing, site: Site) {
  if (overview === "awaited") return { isAwaited: documents.length === 0 };
  if (!overview?.count) return {};
  const listed = new Set(documents.map(({ file }) => file));
  const isNews = overview.latest.some(({ file }) => !listed.has(file));
  return {
    tally: counted(overview.count, "document"),
    latest: isNews && overview.latest.map((card) => entryOf(card, site)),
    tags: chips("tags", overview.tags, site),
    authors: chips("authors", overview.authors, site),
  };
}

export async function listingPage(listing: Listing, site: Site): Promise<RenderedPage> {
  const { folder, subfolders, documents, files } = listing;
  const { diagnostics = [], ...readme } = listing.introduction ? await introduce(listing.introduction, site) : {};
  const path = folder && `${folder}/`;
  const foldersLead = subfolders.length <= MOST_LEADING_FOLDERS || documents.length === 0;
  const html = site.views.listing({
    ...readme,
    ...libraryData(nameOf(folder) || site.title, encodePath(path), site),
    ...listControls(site.root + encodePath(path), listing.leaf, listing.extent),
    ...overviewData(listing, site),
    problems: listing.problems.map(problemHtml),
    path,
    breadcrumbs: breadcrumbs(folder, site).slice(0, -1),
    [foldersLead ? "folders" : "laterFolders"]: subfolders.map(linkTo),
    entries: documents.map((card) => ({ ...entryOf(card, site, listing.isInLibrary), ...linkTo(nameOf(card.file)) })),
    files: files.map(linkTo),
    empty: subfolders.length + documents.length + files.length === 0 && !listing.introduction,
  });
  return { html, diagnostics };
}
