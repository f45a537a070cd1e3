import type { Deck, DeckHead, DeckSettings, DialectName, Syntax } from "../deck/deck.ts";
import type { Block, Heading } from "../deck/nodes.ts";
import type { Range } from "../deck/range.ts";
import type { Input } from "../util/decode.ts";
import type { DocumentCommand } from "./commands/command.ts";
import type { DeferredTask, ParseContext, Reader } from "./context.ts";
import type { DialectSource, ToolFiles } from "./dialects/reader.ts";
import type { FrontMatter } from "./header/front-matter.ts";
import type { ResolvedSettings } from "./header/settings.ts";
import type { SourceLine } from "./lines.ts";
import type { ExpandedLine } from "./long/includes.ts";
import type { LongForm } from "./long/long-form.ts";
import type { ExtensionRules, SyntaxExtension } from "./markdown/extension.ts";
import type { MarkdownParser } from "./markdown/parser.ts";
import type { OutlineBuilder } from "./outline.ts";
import type { Excerpt } from "./text/excerpt.ts";
import type { SourceText } from "./text/source.ts";

export interface DocumentOptions {
  /** The path from the content root. Its extension gives the kind, and included files are named relative to it. */
  file: string;
  read?: Reader;
  /** These settings apply where the document does not set its own. */
  defaults?: Partial<DeckSettings>;
  /** What a `.md` file is taken for if it does not say so itself. Without this, it is told from its text. */
  format?: DialectName | "article";
  toolFiles?: ToolFiles;
  /** Returns those two options for a document that this one quotes or includes, whose notes depend on them. */
  describeFormat?(file: string): Pick<DocumentOptions, "format" | "toolFiles">;
  /** Tells whether a document is kept out of the library. */
  isExcluded?(file: string): boolean;
  /** Keeps skipped and hidden slides, with the class `skip`. Such a deck must never reach a viewer. */
  keepsSkipped?: boolean;
  commands?: readonly DocumentCommand[];
  extensions?: readonly SyntaxExtension[];
  /** Is called as new text is parsed, so that the caller can tell a long parse from a stuck one. */
  onProgress?(characters: number): void;
}

/** Holds the lines of a `.slide` or `.article` file, grouped by their role. It is empty for a `.md` file. */
export interface DocumentParts {
  title: Excerpt | undefined;
  /** The lines between the title and the first blank line: subtitle, date, `Tags:` and so on. */
  fields: Excerpt[];
  authors: Excerpt[][];
  /** These speaker notes belong to the title slide. */
  notes: SourceLine[];
  /** Everything from the first heading or command on, without comments. */
  body: SourceLine[];
}

/** Lets a pass read the documents that this one quotes or includes, without importing the list of passes. */
export interface IncludeLoader {
  prepare(input: Input, file: string): Promise<PreparedDocument>;
  /** Throws a `DocumentError` when documents include each other, or when too many are included. */
  parse(input: Input, file: string): Promise<Pick<ParseState, "deck" | "hiddenRanges">>;
}

/** Holds what the passes up to `parts` find out. They parse no markup and read no other file. */
export type PreparedDocument = Pick<
  ParseState,
  "source" | "frontMatter" | "text" | "dialect" | "resolved" | "syntax" | "lines" | "parts"
>;

/** Holds all that the passes share. A field marked `!` is unset until the pass that its comment names has run. */
export class ParseState {
  readonly input: Input;
  readonly options: DocumentOptions;
  readonly includes: IncludeLoader;
  /** When true, the passes use no syntax extensions and read no other file. */
  headerOnly = false;

  /** `decode` sets the text of the whole file. */
  source!: SourceText;
  /** `front-matter` sets the raw values of the settings. */
  frontMatter!: FrontMatter;
  /** `front-matter` sets the text that follows the settings. */
  text!: Excerpt;
  /** `dialect` sets this for another tool's deck. */
  dialect: { name: DialectName; source: DialectSource } | undefined;
  /** `settings` sets the validated settings. */
  resolved!: ResolvedSettings;
  /** `syntax` sets this. */
  syntax!: Syntax;
  /** `lines` fills this. It stays empty for a `.md` file, which has no line syntax. */
  lines: SourceLine[] = [];
  /** `parts` fills this. */
  readonly parts: DocumentParts = { title: undefined, fields: [], authors: [], notes: [], body: [] };

  /** `long-form` sets this for a long document, or a chapter of one. */
  long: LongForm | undefined;
  /** `expand-includes` keeps the file's own `source` and `text` here, with where each line of the new ones is from. */
  expansion: { lines: ExpandedLine[]; source: SourceText; text: Excerpt } | undefined;
  /** `context` sets what commands and syntax extensions may use. */
  context!: ParseContext;
  /** `extensions` fills this with the rules of the extensions that the document needs. */
  rules: ExtensionRules[] = [];
  /** `extensions` sets the parser that applies those rules. */
  markdown!: MarkdownParser;
  /** `header` sets this. */
  head!: DeckHead;
  /** `plain-blocks` fills this with the top-level blocks of a `.md` file. */
  plainBlocks: Block[] = [];
  /** `dialect-slides` sets these for another tool's deck: what its reader has made, and what no viewer may see of its source. */
  dialectBody: Pick<Deck, "children" | "look" | "warnings" | "skippedNames"> | undefined;
  hiddenRanges: Range[] = [];
  /** The title as a heading, if `plain-title` has moved one out of the body, or if `header` has found attributes on it. */
  titleHeading: Heading | undefined;

  /** `deck` sets the result, which the later passes fill in. */
  deck!: Deck;
  /** `deck` sets the builder through which blocks enter the deck. */
  outline!: OutlineBuilder;
  /** `list-pauses` fills this with the lines that `lex-body` reads. */
  bodyLines: readonly SourceLine[] = [];
  /** `lex-body` fills this with a function for each piece of the body, and `build-body` calls them. */
  readonly builders: (() => void | Promise<void>)[] = [];
  /** Commands and extensions add to this through `context.defer`, and `deferred` runs the tasks. */
  readonly deferredTasks: DeferredTask[] = [];

  constructor(input: Input, options: DocumentOptions, includes: IncludeLoader) {
    this.input = input;
    this.options = options;
    this.includes = includes;
  }
}
