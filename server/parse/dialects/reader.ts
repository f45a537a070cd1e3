import type { DeckLook } from "../../deck/deck.ts";
import type { Block, NodeAttributes } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import type { ParseContext } from "../context.ts";
import type { SettingValues } from "../header/front-matter.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import type { MarkdownParser } from "../markdown/parser.ts";
import type { Excerpt } from "../text/excerpt.ts";

/** Gives access to the files by which another tool is set up. Paths run from the content root. */
export interface ToolFiles {
  /**
   * Returns undefined for a file that is missing or may not be read. A tool's own dot-files may be read. With
   * `maxBytes`, it may return only the start.
   */
  read(path: string, maxBytes?: number): string | undefined;
  list(folder: string): { files: string[]; folders: string[] };
}

/** A deck's text, and the settings at its top as its own tool reads them. */
export interface DialectSource {
  file: string;
  values: SettingValues;
  /** The text of those settings, in which a warning can be placed. */
  valuesText: Excerpt;
  /** The text after them. */
  text: Excerpt;
  toolFiles: ToolFiles;
}

export interface DialectInput extends DialectSource {
  context: ParseContext;
  /** This is true when only the title is wanted. The first slide that is shown is then enough, and needs no look. */
  headerOnly: boolean;
  /** Creates a parser with just these extensions. Their transforms run once the deck is complete. */
  createParser(extensions: readonly SyntaxExtension[], file?: string): MarkdownParser;
  /** Tells the author, and nobody else, of something that is not carried over. */
  warn(range: Range, message: string, file?: string): void;
}

export interface DialectSlide {
  range: Range;
  children: Block[];
  /** The Markdown of each speaker note. */
  notes: Excerpt[];
  /** Other parts of the source that no viewer gets, such as comments that are no notes. */
  unshown?: Range[];
  /** These go on the slide's `section` element. */
  attributes?: NodeAttributes;
  id?: string;
  /** A hidden slide is left out, and is as private as a note. */
  isHidden?: boolean;
  /** Names the file that the slide was imported from. Its ranges then refer to that file. */
  file?: string;
}

/** Reads the Markdown of another presentation tool. It runs none of the deck's code. */
export type DialectReader = (input: DialectInput) => Promise<{ slides: DialectSlide[]; look: DeckLook }>;

export const noToolFiles: ToolFiles = { read: () => undefined, list: () => ({ files: [], folders: [] }) };
