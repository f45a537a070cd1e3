/** A slide of a talk, or a section of an article. */
export interface Passage {
  /** Without the `#`. Empty for the start of the document. */
  anchor: string;
  heading: string;
  text: string;
  /** As numbered on stage. */
  slide?: number;
}

/** What search knows of a document. It is plain data, and all of it is text that any viewer can read. */
export interface SearchDocument {
  /** From the root of the site, and encoded. */
  url: string;
  title: string;
  /** The subtitle, authors and tags. */
  byline: string;
  /** The first is what comes before any section. */
  passages: Passage[];
}

/** The start and end of a match in a text, in UTF-16 code units. */
export type MatchRange = [number, number];

/** With `Results`, the JSON of `/-/api/search`. Fields may be added, and none may change. */
export interface SearchHit {
  url: string;
  title: string;
  section?: string;
  slide?: number;
  context: string;
  marks: MatchRange[];
}

export interface SearchResults {
  total: number;
  hits: SearchHit[];
  /** The first index is still being made, so more may be found later. */
  partial?: true;
}

/** The script that holds a static site's `Searchable`s, and the global variable that it puts them in. */
export const STATIC_INDEX = { path: "-/search-index.js", variable: "presentSearchables" } as const;

export const HITS_PER_PAGE = 20;
/** Nobody pages further, and the ranking need not be put in order beyond it. */
export const MAX_HITS = 1000;

/** A hit's context in pieces, so that it can be shown with no markup in between. */
export function splitContext({ context, marks }: SearchHit): { text: string; isMarked: boolean }[] {
  const edges = [0, ...marks.flat(), context.length];
  return edges
    .slice(1)
    .map((end, index) => ({ text: context.slice(edges[index], end), isMarked: index % 2 === 1 }))
    .filter(({ text }) => text);
}

/** Where in its document a hit is. */
export function formatHitLocation({ slide, section }: SearchHit): string {
  return [slide && `Slide ${slide}`, section].filter(Boolean).join(" · ");
}

export function formatResultCount({ total, partial }: SearchResults): string {
  const count = total === 0 ? "No results" : `${total.toLocaleString("en")} ${total === 1 ? "result" : "results"}`;
  return partial ? `${count} so far. The library is still being read.` : count;
}
