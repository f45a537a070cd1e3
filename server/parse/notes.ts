import type { Block, Note } from "../deck/nodes.ts";
import { htmlAsText, MarkdownReader } from "./markdown/reader.ts";
import type { Line } from "./scan.ts";
import { Excerpt } from "./text/excerpt.ts";

/**
 * Notes are Markdown in both syntaxes, with HTML as text.
 * They have a reader of their own, so that nothing defined in a note can show on a slide.
 */
export function parseNote(file: string, lines: readonly Line[]): Note {
  const text = Excerpt.join(lines.map(({ source }) => source.slice(Math.min(2, source.text.length))));
  const children = new MarkdownReader(file)
    .blocks(text)
    .map(
      (block): Block => (block.type === "html" ? { type: "paragraph", children: [block], range: block.range } : block),
    );
  return { type: "note", children: htmlAsText(children), range: Excerpt.join(lines.map(({ source }) => source)).range };
}
