import type { Diagnostic } from "./diagnostics.ts";
import type { Author, BibliographyEntry, Block, CitedWork, Footnote, Inline, NodeAttributes, Note } from "./nodes.ts";
import type { Range } from "./range.ts";
import type { TitleBlock } from "./title-block.ts";

export type DocumentKind = "talk" | "article";

/** `plain` means a `.md` file, which is Markdown without a header, comments, notes or commands. */
export type Syntax = "legacy" | "markdown" | "plain";

export const dialectNames = ["marp", "reveal", "slidev"] as const;

/** Names another presentation tool, whose Markdown a `.md` file may be written in. */
export type DialectName = (typeof dialectNames)[number];

/** How the slides of another tool's deck look. */
export interface DeckLook {
  /** The size of a slide in that tool, in CSS pixels. */
  width: number;
  height: number;
  /** The deck's theme and styles, rewritten to apply within its slides alone. */
  css: string;
  /** These go on the element around each slide, as `dark` goes on a page. */
  classes?: string;
  /** The stylesheets of the web fonts that it names. */
  fontUrls?: string[];
}

export interface DocumentDate {
  text: string;
  /** This ISO 8601 time is for sorting. It is absent when the text does not name one day unambiguously. */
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
  /** The planned length of the talk is given in seconds. */
  duration?: number;
  closing: string | false;
  split: 2 | 3;
  toc: ContentsSettings | false;
  smart: boolean;
  references: Record<string, CitedWork>;
  draft: boolean;
  redirect?: string;
  template: boolean;
  /** This is false where sparse slides are to stay as they are. */
  grow?: boolean;
  transition?: "fade" | "slide" | "none";
  /** The seconds after which a slide turns by itself. */
  advance?: number;
  /** The address of a source file on the git host, with `{path}` and maybe `{line}` in it. */
  edit?: string;
  /** This is false where followers may not ask questions. */
  questions?: boolean;
}

/** Holds what can be known about a document without parsing its body. */
export interface DeckHead {
  /** The path starts at the content root and uses `/` on every system. */
  file: string;
  kind: DocumentKind;
  syntax: Syntax;
  /** A `.md` file that is another tool's deck has this. It is a talk, and each of its sections is a slide. */
  dialect?: DialectName;
  header: Header;
  settings: DeckSettings;
  /** Holds the keys of the front matter that are not settings, and those that became settings after the first release. */
  metadata: Record<string, unknown>;
  /** A document whose `%%%` block describes a book or an Internet-Draft has this. Those keys are in `metadata` too. */
  titleBlock?: TitleBlock;
}

/** Represents a parsed document. It is plain data, so it can cross threads and be stored as JSON. */
export interface Deck extends DeckHead {
  type: "deck";
  /** Any blocks before the first section come first, and the sections follow. */
  children: Block[];
  /** Holds the title's anchor. Only the title of a `.md` file, or a title with attributes, has one. */
  titleId?: string;
  /** These come from a list such as `{.inverted}` after the title, and belong to the title slide. */
  titleAttributes?: NodeAttributes;
  /** These speaker notes belong to the title slide. */
  notes: Note[];
  /** This background belongs to the title slide. */
  background?: string;
  /** These are the words on skipped slides that may name a file. They are as private as the notes. */
  skippedNames?: string[];
  /** The paths of the solutions that the document or an included one names. Viewers do not get those files. */
  solutionFiles?: string[];
  /** Another tool's deck has this. */
  look?: DeckLook;
  /** These are for the author alone. They say, for example, what of another tool's deck is not carried over. */
  warnings?: Omit<Diagnostic, "code">[];
  /** The document is a book or a specification: its sections have their `matter`, and it numbers them and its figures. */
  isLong?: true;
  /** Lists the works that a long document cites, sorted by key. */
  bibliography?: BibliographyEntry[];
  footnotes: Footnote[];
  diagnostics: Diagnostic[];
  range: Range;
}

const kindsByExtension = new Map<string, DocumentKind>([
  ["slide", "talk"],
  ["article", "article"],
  ["md", "article"],
]);

/** Returns a file's extension in lower case, without the dot. */
export function extensionOf(file: string): string {
  return /\.([^./]+)$/.exec(file)?.[1]?.toLowerCase() ?? "";
}

/** Returns the kind of document by the file's extension, or undefined if the file is not a document. */
export function documentKind(file: string): DocumentKind | undefined {
  return kindsByExtension.get(extensionOf(file));
}
