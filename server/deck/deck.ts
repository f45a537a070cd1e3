import type { Diagnostic } from "./diagnostics.ts";
import type { Author, Block, CitedWork, Footnote, Inline, Note } from "./nodes.ts";
import type { Range } from "./range.ts";

export type DocumentKind = "talk" | "article";

/** `plain` is a `.md` file: Markdown with no header, comments, notes or commands. */
export type Syntax = "legacy" | "markdown" | "plain";

export interface DocumentDate {
  text: string;
  /** ISO 8601, for sorting. Absent when the text does not say plainly which day it is. */
  time?: string;
}

export interface Header {
  title: Inline[];
  subtitle: Inline[];
  date?: DocumentDate;
  authors: Author[];
  tags: string[];
  summary: Inline[];
  oldUrls: string[];
}

export interface ContentsSettings {
  title: string;
  min: number;
  max: number;
}

export interface DeckSettings {
  theme?: string;
  css?: string;
  aspect: "16:9" | "4:3";
  lang?: string;
  footer?: string;
  /** In seconds. */
  duration?: number;
  closing: string | false;
  split: 2 | 3;
  toc: ContentsSettings | false;
  smart: boolean;
  references: Record<string, CitedWork>;
  draft: boolean;
  redirect?: string;
  template: boolean;
}

/** What can be known of a document without its body. */
export interface DeckHead {
  /** The path from the content root, with `/` between names. */
  file: string;
  kind: DocumentKind;
  syntax: Syntax;
  header: Header;
  settings: DeckSettings;
  /** Keys of the front matter that are no setting. */
  metadata: Record<string, unknown>;
}

/** A parsed document. It is plain data, so it can cross threads and be stored as JSON. */
export interface Deck extends DeckHead {
  type: "deck";
  /** Any blocks before the first section, then the sections. */
  children: Block[];
  /** The anchor of the heading that a `.md` file has for its title. */
  titleId?: string;
  /** The notes of the title slide. */
  notes: Note[];
  /** The background of the title slide. */
  background?: string;
  footnotes: Footnote[];
  diagnostics: Diagnostic[];
  range: Range;
}

const kindsByExtension = new Map<string, DocumentKind>([
  ["slide", "talk"],
  ["article", "article"],
  ["md", "article"],
]);

/** In lower case, without the dot. */
export function extensionOf(file: string): string {
  return /\.([^./]+)$/.exec(file)?.[1]?.toLowerCase() ?? "";
}

/** Undefined for a file that is no document. */
export function documentKind(file: string): DocumentKind | undefined {
  return kindsByExtension.get(extensionOf(file));
}
