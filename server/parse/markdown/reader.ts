import { Mistake } from "../../deck/diagnostics.ts";
import type { Block, Code, Inline, Problem } from "../../deck/nodes.ts";
import { findAll, replaceNode } from "../../deck/walk.ts";
import { tooDeep } from "../limits.ts";
import { Excerpt } from "../text/excerpt.ts";
import { verbatimLines } from "../verbatim.ts";
import type { Rules } from "./addition.ts";
import { type BlockParts, blockNodes } from "./blocks.ts";
import { inlineNodes } from "./inlines.ts";
import { MarkdownLexer } from "./lexer.ts";

/** Finding a slide's blocks is progress, but a huge one may still hold what never ends. */
const MOST_BLOCK_PROGRESS = 1000;

/** Turns the Markdown of one document into nodes. */
export class MarkdownReader implements BlockParts {
  private readonly file: string;
  private readonly rules: readonly Rules[];
  private readonly lexer: MarkdownLexer;
  /** Hears of text that has been read. */
  readonly onProgress: ((characters: number) => void) | undefined;

  constructor(file: string, rules: readonly Rules[] = [], onProgress?: (characters: number) => void) {
    this.onProgress = onProgress;
    this.file = file;
    this.rules = rules;
    this.lexer = new MarkdownLexer(
      rules.flatMap(({ block }) => block ?? []),
      rules.flatMap(({ inline }) => inline ?? []),
    );
  }

  /** Finds the blocks now, with the definitions among them. Call the result once all text has been through here. */
  prepare(text: Excerpt): () => Block[] {
    const builders = this.split(text).map((part) => {
      const tokens = this.guarded(part, () => this.lexer.blocks(part.text));
      this.onProgress?.(Math.min(part.text.length, MOST_BLOCK_PROGRESS));
      return () => (Array.isArray(tokens) ? this.guarded(part, () => blockNodes(tokens, part, this)) : tokens);
    });
    return () => builders.flatMap((build) => build());
  }

  blocks(text: Excerpt): Block[] {
    return this.prepare(text)();
  }

  inline = (text: Excerpt): Inline[] => {
    const nodes = this.guarded(text, () => inlineNodes(this.lexer.inline(text.text), text));
    this.onProgress?.(text.text.length);
    return Array.isArray(nodes) ? nodes : [nodes];
  };

  /** For titles, where `List<T>` is a type and no tag. */
  inlineWithoutHtml = (text: Excerpt): Inline[] => htmlAsText(this.inline(text));

  fence(code: Code, info: string, source: Excerpt): Block {
    const language = /^[^\s{]+/.exec(info)?.[0];
    if (language) code.language = language;
    for (const rules of this.rules) {
      const replacement = rules.fence?.(code, info, source);
      if (replacement) return replacement;
    }
    return code;
  }

  private split(text: Excerpt): Excerpt[] {
    const breakers = this.rules.flatMap(({ breaksBefore }) => breaksBefore ?? []);
    if (breakers.length === 0) return [text];
    const lines = text.lines();
    const verbatim = verbatimLines(lines.map((line) => line.text));
    const parts: Excerpt[][] = [];
    lines.forEach((line, index) => {
      const above = lines[index - 1]?.text;
      const breaks = above === undefined || (!verbatim.has(index) && breakers.some((test) => test(line.text, above)));
      if (breaks) parts.push([]);
      parts.at(-1)?.push(line);
    });
    return parts.map((part) => Excerpt.join(part));
  }

  private guarded<Item>(text: Excerpt, read: () => Item[]): Item[] | Problem {
    try {
      return read();
    } catch (error) {
      if (error instanceof Mistake) return error.at(this.file, text.trim().range);
      // Marked recurses for each level, until the stack is full.
      if (error instanceof RangeError) return tooDeep().at(this.file, text.trim().range);
      throw error;
    }
  }
}

export function htmlAsText<Nodes extends Inline[] | Block[]>(nodes: Nodes): Nodes {
  for (const html of findAll(nodes, "html")) replaceNode(html, { ...html, type: "text" });
  return nodes;
}
