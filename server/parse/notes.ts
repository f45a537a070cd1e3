import type { Block, Note } from "../deck/nodes.ts";
import type { SourceLine } from "./lines.ts";
import { convertHtmlToText, MarkdownParser } from "./markdown/parser.ts";
import { Excerpt } from "./text/excerpt.ts";

/**
 * Parses speaker notes. They are Markdown in both syntaxes, and their HTML is shown as text. They get their own
 * parser, so that nothing defined in a note can appear on a slide.
 */
export function parseNoteText(file: string, text: Excerpt): Note {
  const children = new MarkdownParser(file)
    .parseBlocks(text)
    .map(
      (block): Block => (block.type === "html" ? { type: "paragraph", children: [block], range: block.range } : block),
    );
  return { type: "note", children: convertHtmlToText(children), range: text.range };
}

/** Parses the lines of a note that start with `: `. */
export function parseNote(file: string, lines: readonly SourceLine[]): Note {
  const text = Excerpt.join(lines.map(({ source }) => source.slice(Math.min(2, source.text.length))));
  return { ...parseNoteText(file, text), range: Excerpt.join(lines.map(({ source }) => source)).range };
}
