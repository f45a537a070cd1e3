import type { Deck } from "../../deck/deck.ts";
import type { Block, Code, Inline } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import type { Excerpt } from "../text/excerpt.ts";

export interface RuleMatch {
  source: Excerpt;
  /** The pattern's groups, from 1. One that took no part is empty. */
  group(index: number): Excerpt;
  /** The text of the whole match, then of each group. */
  groups: string[];
}

export interface BlockRule {
  /** Tried where a block may start. */
  pattern: RegExp;
  /** Whether it may follow a paragraph's line with no blank line between. */
  interrupts?: boolean;
  /** Called for every match before any inline text is read, so that a use may come before its definition. */
  define?(groups: readonly (string | undefined)[]): void;
  build(match: RuleMatch): Block[];
}

export interface InlineRule {
  pattern: RegExp;
  /** Refuses a match that follows a character of this kind. */
  notAfter?: RegExp;
  /** Whether `*` and `_` within a match are its own, and open or close no font. */
  opaque?: boolean;
  /** Links cannot nest, so such a rule is off within one. */
  createsLink?: boolean;
  /** Undefined leaves the match as text. */
  build(match: RuleMatch, previous: Inline | undefined): Inline[] | undefined;
}

export interface ExtensionRules {
  block?: BlockRule;
  inline?: InlineRule;
  /** Changes a fenced block by the words after its fence, or gives a block to stand for it. */
  fence?(code: Code, info: string, source: Excerpt): Block | undefined;
  /** Whether a line starts a block of its own, although Markdown would join it to the line above. */
  breaksBefore?(line: string, previous: string): boolean;
  /** Changes the tree once the document is read, before headings get their anchors. */
  transform?(deck: Deck): void;
}

/** An extension of Markdown. */
export interface SyntaxExtension {
  name: string;
  /** It is set up only for a document in which this is found, so others pay nothing for it. */
  trigger?: RegExp;
  /** Legacy syntax has no Markdown, so only `rewrite` applies there. */
  inLegacySyntax?: boolean;
  /** Called once for each document. */
  setup(context: ParseContext): ExtensionRules;
}
