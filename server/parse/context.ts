import type { Deck, DeckSettings, Syntax } from "../deck/deck.ts";
import type { Block, Inline } from "../deck/nodes.ts";
import type { Range } from "../deck/range.ts";
import type { Input } from "../decode.ts";
import type { Excerpt } from "./text/excerpt.ts";

/** Gives a file by its path from the content root. When there is none, it gives undefined or throws. */
export type Reader = (path: string) => Input | undefined | Promise<Input | undefined>;

export type DeferredTask = (deck: Deck) => void | Promise<void>;

export interface IncludedFile {
  /** From the content root. */
  path: string;
  text: string;
  /** In another document, the numbers of the lines that were notes. They are empty in `text`. */
  noteLines?: ReadonlySet<number>;
}

/** What commands and Markdown additions may ask of the document being read. */
export interface ParseContext {
  readonly file: string;
  readonly syntax: Syntax;
  readonly settings: DeckSettings;
  /** Reads a file named relative to the document. Another document comes without its notes. */
  read(name: string): Promise<IncludedFile>;
  /** Parses another document, named relative to this one. */
  parseIncluded(name: string): Promise<Deck>;
  /** The document's text there, as it was written. */
  textAt(range: Range): Excerpt;
  /** Reads text as Markdown. */
  parseBlocks(text: Excerpt): Block[];
  parseInline(text: Excerpt): Inline[];
  /** Runs once the whole document is read and its headings have their anchors. */
  defer(task: DeferredTask): void;
}
