import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, Code, Inline, Problem } from "../../deck/nodes.ts";
import { findAll, replaceNode } from "../../deck/walk.ts";
import { createDepthError } from "../limits.ts";
import { Excerpt } from "../text/excerpt.ts";
import { findVerbatimLines } from "../verbatim.ts";
import { type BlockContentParser, buildBlocks } from "./blocks.ts";
import type { ExtensionRules } from "./extension.ts";
import { buildInlines } from "./inlines.ts";
import { MarkdownLexer } from "./lexer.ts";
import { findOversizedBlocks } from "./oversized.ts";
import { parseSimpleInline } from "./simple-inlines.ts";

/** Caps the progress that lexing one piece reports, because a huge piece may still hold inline text that hangs. */
const MAX_LEXING_PROGRESS = 1000;

/** Turns the Markdown of one document into nodes. */
export class MarkdownParser implements BlockContentParser {
  private readonly file: string;
  private readonly rules: readonly ExtensionRules[];
  private readonly breakTests: NonNullable<ExtensionRules["breaksBefore"]>[];
  private readonly lexer: MarkdownLexer;
  /** Is called with the length of each piece of text that has been parsed. */
  readonly onProgress: ((characters: number) => void) | undefined;

  constructor(file: string, rules: readonly ExtensionRules[] = [], onProgress?: (characters: number) => void) {
    this.onProgress = onProgress;
    this.file = file;
    this.rules = rules;
    this.breakTests = rules.flatMap(({ breaksBefore }) => breaksBefore ?? []);
    this.lexer = new MarkdownLexer(
      rules.flatMap(({ block }) => block ?? []),
      rules.flatMap(({ inline }) => inline ?? []),
    );
  }

  /**
   * Lexes the blocks now, which records their link and footnote definitions, and returns a function that builds the
   * nodes. Call that function only after all text of the document has been lexed.
   */
  lex(text: Excerpt): () => Block[] {
    const oversized = findOversizedBlocks(text.text);
    if (oversized.length === 0) return this.lexParts(text);
    const lines = text.lines();
    const lexLines = (start = 0, end = lines.length) =>
      start < end ? this.lexParts(Excerpt.join(lines.slice(start, end))) : () => [];
    const builders = oversized.flatMap(({ start, end, error }, index): (() => Block[])[] => [
      lexLines(oversized[index - 1]?.end, start),
      () => [error.at(this.file, Excerpt.join(lines.slice(start, end)).range)],
    ]);
    builders.push(lexLines(oversized.at(-1)?.end));
    return () => builders.flatMap((build) => build());
  }

  private lexParts(text: Excerpt): () => Block[] {
    if (this.breakTests.length === 0) return this.lexPart(text);
    const builders = this.split(text).map((part) => this.lexPart(part));
    return () => builders.flatMap((build) => build());
  }

  private lexPart(part: Excerpt): () => Block[] {
    const tokens = this.catchErrors(part, () => this.lexer.lexBlocks(part.text));
    this.onProgress?.(Math.min(part.text.length, MAX_LEXING_PROGRESS));
    return () => {
      const blocks = Array.isArray(tokens) ? this.catchErrors(part, () => buildBlocks(tokens, part, this)) : tokens;
      return Array.isArray(blocks) ? blocks : [blocks];
    };
  }

  parseBlocks(text: Excerpt): Block[] {
    return this.lex(text)();
  }

  parseInline = (text: Excerpt): Inline[] => {
    const nodes = this.catchErrors(
      text,
      () =>
        (!this.lexer.hasInlineRule(text.text) && parseSimpleInline(text)) ||
        buildInlines(this.lexer.lexInline(text.text), text),
    );
    this.onProgress?.(text.text.length);
    return Array.isArray(nodes) ? nodes : [nodes];
  };

  /** Parses a title, in which `List<T>` is a type and not an HTML tag. */
  parseInlineWithoutHtml = (text: Excerpt): Inline[] => convertHtmlToText(this.parseInline(text));

  parseFence(code: Code, info: string, source: Excerpt): Block {
    const language = /^[^\s{]+/.exec(info)?.[0];
    if (language) code.language = language;
    for (const rules of this.rules) {
      const replacement = rules.fence?.(code, info, source);
      if (replacement) return replacement;
    }
    return code;
  }

  private split(text: Excerpt): Excerpt[] {
    const lines = text.lines();
    const verbatim = findVerbatimLines(lines.map((line) => line.text));
    const parts: Excerpt[][] = [];
    let isInFigure = false;
    lines.forEach((line, index) => {
      const previous = lines[index - 1]?.text;
      // What is between the fences of a figure is split when that figure is built.
      if (/^ {0,3}!-{3,}\s*$/.test(line.text) && !verbatim.has(index)) isInFigure = !isInFigure;
      const breaks =
        previous === undefined ||
        (!verbatim.has(index) && !isInFigure && this.breakTests.some((test) => test(line.text, previous)));
      if (breaks) parts.push([]);
      parts.at(-1)?.push(line);
    });
    return parts.map((part) => Excerpt.join(part));
  }

  private catchErrors<Item>(text: Excerpt, parse: () => Item[]): Item[] | Problem {
    try {
      return parse();
    } catch (error) {
      if (error instanceof DocumentError) return error.at(this.file, text.trim().range);
      // Marked recurses for each level of nesting, so very deep text overflows the stack.
      if (error instanceof RangeError) return createDepthError().at(this.file, text.trim().range);
      throw error;
    }
  }
}

export function convertHtmlToText<Nodes extends Inline[] | Block[]>(nodes: Nodes): Nodes {
  for (const html of findAll(nodes, "html")) replaceNode(html, { ...html, type: "text" });
  return nodes;
}
