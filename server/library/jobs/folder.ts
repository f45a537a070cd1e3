import { documentKind, extensionOf } from "../../deck/deck.ts";
import { joinPath } from "../../deck/paths.ts";
import { byName, type Card, cardOf, orders } from "../../render/cards.ts";
import { listingPage } from "../../render/listing-page.ts";
import { type Extent, type Leaf, pageCount, pageOf } from "../../render/paging.ts";
import { introductionNames, type Overview } from "../../render/shelf.ts";
import { isListed, isListedFolder, isWalkedFolder } from "../listed.ts";
import { type Page, packPage } from "../packed.ts";
import { type Reach, survey } from "../survey.ts";
import type { Desk } from "../workshop.ts";

export { isListedFolder };

export interface FolderRequest extends Leaf {
  path: string;
  /** For the front page: what to show of the whole library, or how far to go to find that out. */
  overview?: Overview | Reach;
}

/** Go's present lists these beside documents. */
const listedExtensions = ["pdf", "html", "go"];
const TILES_PER_PAGE = 200;
/** A folder with more is listed by file name unless the reader asks, since that takes only one page's headers. */
const MOST_SORTED_UNASKED = 500;

async function cardsOf(paths: string[], desk: Desk): Promise<Card[]> {
  const cards: Card[] = [];
  for (const path of paths) {
    const head = await desk.head(path);
    if (head && isListed(head)) cards.push(cardOf(head));
  }
  return cards;
}

async function introductionAmong(path: string, names: string[], desk: Desk) {
  const candidates = introductionNames.flatMap((wanted) => names.filter((name) => name.toLowerCase() === wanted));
  const [card] = await cardsOf(
    candidates.map((name) => joinPath(path, name)),
    desk,
  );
  const deck = card && (await desk.deck(card.file).catch(() => undefined));
  return deck && isListed(deck) ? deck : undefined;
}

/** All that the pages of a folder's listing share. */
export async function folderContents(path: string, desk: Desk) {
  const { folders, files: names } = desk.files.list(path);
  const introduction = await introductionAmong(path, names, desk);
  const subfolders = folders.filter(isListedFolder).sort(byName);
  const files = names.filter((name) => listedExtensions.includes(extensionOf(name))).sort(byName);
  const prefix = path && `${path}/`;
  const paths = names.flatMap((name) =>
    documentKind(name) && prefix + name !== introduction?.file ? prefix + name : [],
  );
  const cards = paths.length <= MOST_SORTED_UNASKED ? await cardsOf(paths, desk) : undefined;
  const { length } = cards ?? paths;
  const pages = Math.max(pageCount(length), pageCount(Math.max(subfolders.length, files.length), TILES_PER_PAGE));
  const extent = { length, pages, usual: cards ? "newest" : "name" } satisfies Extent;
  return { introduction, subfolders, files, paths, cards, extent };
}

/** Undefined for a page past the last. */
export async function listingHtml(path: string, leaf: Leaf, desk: Desk, overview?: Overview | "awaited") {
  desk.files.root.checkPermitted(path);
  const { introduction, subfolders, files, paths, cards, extent } = await folderContents(path, desk);
  const { sort = extent.usual, page = 1 } = leaf;
  if (page > extent.pages) return undefined;
  const documents =
    !cards && sort === "name"
      ? await cardsOf(pageOf(paths.sort(byName), page) ?? [], desk)
      : pageOf((cards ?? (await cardsOf(paths, desk))).sort(orders[sort]), page);
  const listing = {
    folder: path,
    leaf,
    extent,
    overview,
    documents: documents ?? [],
    subfolders: pageOf(subfolders, page, TILES_PER_PAGE) ?? [],
    files: pageOf(files, page, TILES_PER_PAGE) ?? [],
    introduction: page === 1 ? introduction : undefined,
    isInLibrary: path.split("/").every(isWalkedFolder),
    problems: desk.settings.diagnostics,
  };
  const { html, diagnostics } = await listingPage(listing, await desk.site());
  desk.diagnostics.push(...diagnostics);
  return html;
}

export async function folder(
  request: FolderRequest,
  desk: Desk,
): Promise<(Page & { lacksOverview: boolean }) | undefined> {
  const { path, sort, page } = request;
  if (!desk.files.find(path)?.stats.isDirectory()) return undefined;
  const overview = typeof request.overview === "string" ? await survey(request.overview, desk) : request.overview;
  const lacksOverview = request.overview !== undefined && !overview;
  const html = await listingHtml(path, { sort, page }, desk, lacksOverview ? "awaited" : overview);
  return html === undefined ? undefined : { ...packPage(html), lacksOverview };
}
