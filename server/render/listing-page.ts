import type { Deck, DeckHead } from "../deck/deck.ts";
import type { Diagnostic } from "../deck/diagnostics.ts";
import { encodePath, nameOf } from "../deck/paths.ts";
import { inlineText, titleText } from "../deck/plain-text.ts";
import { childLists } from "../deck/walk.ts";
import { flowHtml } from "./article.ts";
import { breadcrumbs } from "./breadcrumbs.ts";
import { headData, type RenderedPage } from "./document-page.ts";
import { problemHtml } from "./problem.ts";
import { Rendering } from "./rendering.ts";
import { type Site, siteData } from "./views.ts";

export interface Listing {
  /** From the content root. */
  folder: string;
  subfolders: string[];
  documents: DeckHead[];
  files: string[];
  /** The folder's `README.md` or `index.md`. */
  introduction?: Deck;
  /** Mistakes in `present.toml`, which have no page of their own. */
  problems: Diagnostic[];
}

const LONGEST_SUMMARY = 280;

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Newest first, then those with no date by name. */
function byDate(a: DeckHead, b: DeckHead): number {
  return byName(b.header.date?.time ?? "", a.header.date?.time ?? "") || byName(a.file, b.file);
}

function shortened(text: string): string {
  if (text.length <= LONGEST_SUMMARY) return text;
  return `${text.slice(0, LONGEST_SUMMARY).replace(/\s+\S{0,20}$|[\ud800-\udbff]$/, "")}…`;
}

function entry(head: DeckHead) {
  const { subtitle, date, authors, tags, summary } = head.header;
  return {
    ...linkTo(nameOf(head.file)),
    title: titleText(head),
    subtitle: inlineText(subtitle),
    authors: authors.map(({ name }) => name).join(", "),
    summary: shortened(inlineText(summary)),
    date,
    tags,
  };
}

function linkTo(name: string) {
  return { name, url: `./${encodePath(name)}` };
}

async function introduce(deck: Deck, site: Site) {
  const rendering = await new Rendering(deck, { layout: "article", play: site.play }).prepare(childLists(deck).flat());
  const introduction = { title: inlineText(deck.header.title), body: site.clean(flowHtml(deck.children, rendering)) };
  return {
    introduction,
    maths: headData(deck, site).maths,
    diagnostics: [...deck.diagnostics, ...rendering.diagnostics],
  };
}

export async function listingPage(listing: Listing, site: Site): Promise<RenderedPage> {
  const { folder, subfolders, documents, files } = listing;
  const { diagnostics = [], ...readme } = listing.introduction ? await introduce(listing.introduction, site) : {};
  const ofKind = (kind: DeckHead["kind"]) =>
    documents
      .filter((head) => head.kind === kind)
      .sort(byDate)
      .map(entry);
  const html = site.views.listing({
    ...readme,
    ...siteData(site),
    problems: listing.problems.map(problemHtml),
    path: folder && `${folder}/`,
    title: nameOf(folder) || site.title,
    breadcrumbs: breadcrumbs(folder, site).slice(0, -1),
    folders: subfolders.toSorted(byName).map(linkTo),
    groups: [
      { title: "Talks", entries: ofKind("talk") },
      { title: "Articles", entries: ofKind("article") },
    ].filter(({ entries }) => entries.length > 0),
    files: files.toSorted(byName).map(linkTo),
    empty: subfolders.length + documents.length + files.length === 0 && !listing.introduction,
  });
  return { html, diagnostics };
}
