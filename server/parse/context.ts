import type { Deck, DeckSettings, DocumentKind, Syntax } from "../deck/deck.ts";
import type { Block, Inline, SnippetFile } from "../deck/nodes.ts";
import type { Range } from "../deck/range.ts";
import type { Input } from "../util/decode.ts";
import type { LongForm } from "./long/long-form.ts";
import type { Excerpt } from "./text/excerpt.ts";

/** Returns a file's content by its path from the content root. For a missing file it returns undefined or throws. */
export type Reader = (path: string) => Input | undefined | Promise<Input | undefined>;

export type DeferredTask = (deck: Deck) => void | Promise<void>;

export interface IncludedFile {
  /** The path starts at the content root. */
  path: string;
  text: string;
  /** If the file is a document, this lists the lines that were speaker notes. They are empty in `text`. */
  noteLines?: ReadonlySet<number>;
}

/** Gives commands and syntax extensions access to the document that is being parsed. */
export interface ParseContext {
  readonly file: string;
  readonly kind: DocumentKind;
  readonly syntax: Syntax;
  /** Holds the whole source, with the files that `{{FILE}}` includes. */
  readonly text: string;
  /** A long document, or a chapter of one, has this. */
  readonly long?: LongForm;
  readonly settings: DeckSettings;
  /** Reads a file named relative to the document. Another document comes without its speaker notes. */
  read(name: string): Promise<IncludedFile>;
  /** Checks a file for a snippet, named relative to the document. It may be binary. The size is in bytes. */
  findSnippetFile(name: string): Promise<SnippetFile & { size: number }>;
  /** Parses another document, named relative to this one. */
  parseIncluded(name: string): Promise<Deck>;
  /** Returns the document's source text in a range. */
  textAt(range: Range): Excerpt;
  /** Parses text as Markdown. */
  parseBlocks(text: Excerpt): Block[];
  parseInline(text: Excerpt): Inline[];
  /** Reports work on a large file, in characters of ordinary text, which earns the document more time. */
  reportProgress(characters: number): void;
  /** Queues a task to run once the whole document is parsed and its headings have their anchors. */
  defer(task: DeferredTask): void;
}
