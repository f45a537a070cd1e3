/** Holds the text of a slide in a talk, or of a section in an article. */
export interface Passage {
  /** The anchor has no `#`. It is empty for the start of the document. */
  anchor: string;
  heading: string;
  text: string;
  /** This is the slide number that the audience sees. */
  slide?: number;
  /** For each pause of a slide, gives where in `text` the part after it starts, and the step that shows that part. */
  pauses?: { offset: number; step: number }[];
}

/** Holds what search knows of a document. It is plain data, and contains only text that any viewer may read. */
export interface SearchDocument {
  /** The URL is percent-encoded, and relative to the root of the site. */
  url: string;
  title: string;
  /** Joins the subtitle, authors and tags. */
  byline: string;
  /** The first passage holds the text before any section. */
  passages: Passage[];
}

/** A search document whose passages may be read only when they are asked for, as those of a large library are. */
export interface Searchable extends Omit<SearchDocument, "passages"> {
  passages: Pick<Passage[], "length" | "at">;
}

/** Returns undefined for passage -1, which stands for the document's header. */
export function passageOf({ passages }: Searchable, index: number): Passage | undefined {
  return index < 0 ? undefined : passages.at(index);
}

/** Returns the name of a document's file, without its folder and its extension. */
export function fileNameOf({ url }: Searchable): string {
  return decodeURIComponent(url.replace(/^.*\//, "")).replace(/\.\w+(\.html)?$/, "");
}

/** Gives the start and end of a match in a text, in UTF-16 code units. */
export type MatchRange = [number, number];

/** This and `SearchResults` are the JSON of `/-/api/search`. Fields may be added, but none may change. */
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
  /** Is set while the first index is still being built, so a later search may find more. */
  partial?: true;
}

/** Names the script that holds a static site's search documents, and the global variable that it assigns. */
export const STATIC_INDEX = { path: "-/search-index.js", variable: "presentSearchables" } as const;

export const HITS_PER_PAGE = 20;
/** Nobody pages beyond this many hits, so the ranking does not sort further. */
export const MAX_HITS = 1000;

/** Splits a hit's context into marked and unmarked pieces, so that it can be shown without building markup. */
export function splitContext({ context, marks }: SearchHit): { text: string; isMarked: boolean }[] {
  const edges = [0, ...marks.flat(), context.length];
  return edges
    .slice(1)
    .map((end, index) => ({ text: context.slice(edges[index], end), isMarked: index % 2 === 1 }))
    .filter(({ text }) => text);
}

/** Describes where in its document a hit is, as in "Slide 4 · Channels". */
export function formatHitLocation({ slide, section }: SearchHit): string {
  return [slide && `Slide ${slide}`, section].filter(Boolean).join(" · ");
}

export function formatResultCount({ total, partial }: SearchResults): string {
  const count = total === 0 ? "No results" : `${total.toLocaleString("en")} ${total === 1 ? "result" : "results"}`;
  return partial ? `${count} so far. The library is still being read.` : count;
}
