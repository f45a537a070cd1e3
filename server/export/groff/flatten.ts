import { formatListMarker } from "../../deck/numerals.ts";
import {
  describeMedia,
  type Font,
  type ProseBlock,
  type ProseList,
  type ProseMedia,
  type Span,
  textSpan,
} from "../prose/model.ts";
import type { GroffContext } from "./context.ts";

const lineBreak: Span = { type: "break" };

export function markerOf(list: ProseList, index: number): string {
  return list.start === undefined ? "•" : formatListMarker(list, index);
}

/** groff takes pictures only as PDF or EPS files, and the former only in its unsafe mode. */
export function mediaSpans(media: ProseMedia, { prose }: GroffContext): Span[] {
  const { kind, url, range } = media;
  prose.warn(range, `groff cannot show this ${kind}, so the text only names it.`);
  return [
    textSpan(`[${describeMedia(media)}]`, range, { italic: true }),
    lineBreak,
    textSpan(url, range, { mono: true }),
  ];
}

function blockSpans(block: ProseBlock, context: GroffContext): Span[] {
  const text = (value: string, font?: Font) => textSpan(value, block.range, font);
  const inner = (blocks: ProseBlock[]) => flattenBlocks(blocks, context);
  switch (block.type) {
    case "paragraph":
    case "heading":
    case "formula":
      return block.spans;
    case "code":
      return block.lines.flatMap((line) => [
        text(line.text.replaceAll(" ", "\u00a0") || "\u00a0", { mono: true }),
        lineBreak,
      ]);
    case "list":
      return block.items.flatMap(({ blocks }, index) => [
        text(`${markerOf(block, index)} `),
        ...inner(blocks),
        lineBreak,
      ]);
    case "definitions":
      return block.items.flatMap(({ term, blocks }) => [...term, text(": "), ...inner(blocks), lineBreak]);
    case "table":
      return [...block.head, ...block.body, ...block.foot].flatMap((cells) => [
        ...cells.flatMap(({ blocks }, index) => [text(index > 0 ? " | " : ""), ...inner(blocks)]),
        lineBreak,
      ]);
    case "figure":
      return [...inner(block.blocks), lineBreak, text(block.label ? `${block.label}: ` : ""), ...block.caption];
    case "media":
      return mediaSpans(block, context);
    case "quote":
    case "aside":
    case "references":
      return [text(block.label ? `${block.label}: ` : "", { bold: true }), ...inner(block.blocks)];
    default:
      return [];
  }
}

/** Turns blocks into lines of text, for a table's cell or a footnote, where mm's lists and displays do not work. */
export function flattenBlocks(blocks: readonly ProseBlock[], context: GroffContext): Span[] {
  return blocks.flatMap((block, index) => [...(index > 0 ? [lineBreak] : []), ...blockSpans(block, context)]);
}
