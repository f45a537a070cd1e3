import type { Deck } from "../../deck/deck.ts";
import type { Block, Code, Inline } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import type { Excerpt } from "../text/excerpt.ts";

export interface RuleMatch {
  source: Excerpt;
  /** Returns a capture group, counted from 1. A group that did not match is empty. */
  group(index: number): Excerpt;
  /** Holds the text of the whole match, and then of each group. */
  groups: string[];
}

export interface BlockRule {
  /** The pattern is tried wherever a block may start. */
  pattern: RegExp;
  /** When true, the block may follow a line of a paragraph without a blank line between them. */
  interrupts?: boolean;
  /** Is called for every match before any inline text is parsed, so that a use may come before its definition. */
  define?(groups: readonly (string | undefined)[]): void;
  build(match: RuleMatch): Block[];
}

export interface InlineRule {
  pattern: RegExp;
  /** A match is rejected if the character before it matches this pattern. */
  notAfter?: RegExp;
  /** When true, `*` and `_` inside a match do not open or close emphasis. */
  opaque?: boolean;
  /** When true, the rule is off inside a link, because links cannot nest. */
  createsLink?: boolean;
  /** Returns the nodes for a match, or undefined to leave it as text. */
  build(match: RuleMatch, previous: Inline | undefined): Inline[] | undefined;
}

export interface ExtensionRules {
  block?: BlockRule;
  inline?: InlineRule;
  /** Changes a code block according to the words after its fence, or returns a block to replace it. */
  fence?(code: Code, info: string, source: Excerpt): Block | undefined;
  /** Returns true if a line starts a new block, although Markdown would join it to the previous line. */
  breaksBefore?(line: string, previous: string): boolean;
  /** Changes the tree once the document is parsed, before headings get their anchors. */
  transform?(deck: Deck): void;
}

/** Adds syntax to Markdown. The built-in extensions are listed in `extensions/index.ts`. */
export interface SyntaxExtension {
  name: string;
  /** The extension is set up only if this pattern occurs in the document, so other documents pay nothing for it. */
  trigger?: RegExp;
  /** Limits the extension to articles, or to long documents and their chapters. */
  scope?: "article" | "long";
  /** When true, the extension is also set up for legacy syntax. That has no Markdown, so only `transform` applies. */
  inLegacySyntax?: boolean;
  /** Is called once for each document, so the rules can keep state about it. */
  setup(context: ParseContext): ExtensionRules;
}
