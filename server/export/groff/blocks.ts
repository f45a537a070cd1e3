import {
  type BlockOf,
  describeMedia,
  type ProseBlock,
  type ProseFigure,
  type ProseList,
  type ProseMedia,
  type Span,
} from "../prose/model.ts";
import { escapeText, toCharacters, widthOf } from "./characters.ts";
import { type GroffContext, indented } from "./context.ts";
import { flattenBlocks, markerOf } from "./flatten.ts";
import { codeLines } from "./listings.ts";
import { tableLines } from "./tables.ts";
import { pendingLines, textLines } from "./text.ts";

/** Stands for the index until all terms are known. Users' text cannot make this line. */
export const INDEX_PLACE = '.\\" The index goes here.';
/** A longer mark starts its item's text, and does not hang before it. */
const MAX_MARK_WIDTH = 14;

function inset(wanted: number, context: GroffContext, write: (inner: GroffContext) => string[]): string[] {
  const [indent, inner] = indented(context, wanted);
  return [`.in +${indent}n`, ...write(inner), `.in -${indent}n`];
}

/** Writes blocks of which the first continues the current line, as after an item's mark. */
function continuedLines(blocks: readonly ProseBlock[], context: GroffContext): string[] {
  const lines = blocksLines(blocks, context);
  return lines[0] === ".P" ? lines.slice(1) : ["\\&", ...lines];
}

function listLines(list: ProseList, context: GroffContext, isNested: boolean): string[] {
  const { start, numbering = "1", markerFormat, tight, items, range } = list;
  const markers = items.map((_, index) => markerOf(list, index));
  const measure = (marker: string) => toCharacters(marker).reduce((sum, character) => sum + widthOf(character), 0);
  const widest = markers.reduce((most, marker) => Math.max(most, measure(marker)), 0);
  const [indent, inner] = indented(context, widest > MAX_MARK_WIDTH ? Infinity : Math.ceil(widest) + 1);
  if (indent === 0) {
    const mark = (text: string): ProseBlock => ({
      type: "paragraph",
      spans: [{ type: "text", text, font: {}, range }],
      range,
    });
    return items.flatMap(({ blocks }, index) => [
      ...blocksLines([mark(markers[index] ?? "")], context),
      ...continuedLines(blocks, context),
    ]);
  }
  const isCounted = start === undefined || (start === 1 && !markerFormat);
  const opening = `${start === undefined ? ".BL" : `.AL ${numbering}`} ${indent}${tight ? " 1" : ""}`;
  const lines = items.flatMap(({ blocks }, index) => [
    isCounted ? ".LI" : `.LI "${escapeText(markers[index] ?? "")}"`,
    ...continuedLines(blocks, { ...inner, isInTightList: tight }),
  ]);
  return [...(tight && !isNested ? [".SP .5"] : []), opening, ...lines, ".LE"];
}

function centred(spans: Span[], context: GroffContext): string[] {
  return [".Centre", ...textLines(spans, context), ".EndCentre"];
}

function mediaLines(media: ProseMedia, context: GroffContext): string[] {
  context.prose.warn(media.range, `groff cannot show this ${media.kind}, so the text only names it.`);
  const { url, range } = media;
  const name: Span = { type: "text", text: `[${describeMedia(media)}]`, font: { italic: true }, range };
  return centred([name, { type: "break" }, { type: "text", text: url, font: { mono: true }, range }], context);
}

function figureLines({ label, caption, blocks, range }: ProseFigure, context: GroffContext): string[] {
  const [first] = blocks;
  if (blocks.length === 1 && first?.type === "quote" && !label) {
    const source: ProseBlock = {
      type: "paragraph",
      spans: [{ type: "text", text: "— ", font: {}, range }, ...caption],
      range,
    };
    return blocksLines([{ ...first, blocks: [...first.blocks, source] }], context);
  }
  const text = label ? `${label}${caption.length > 0 && !label.endsWith(")") ? ":" : ""} ` : "";
  return [
    ...blocksLines(blocks, context),
    ...centred([{ type: "text", text, font: { bold: true }, range }, ...caption], context),
    ".SP .8",
  ];
}

function asideLines({ label, blocks, range }: BlockOf<"aside">, context: GroffContext): string[] {
  return inset(3, context, (inner) => {
    const heading = label ? textLines([{ type: "text", text: label, font: { bold: true }, range }], inner) : [];
    return [".ne 4", ".Rule", ...(label ? [...heading, ".br"] : []), ...continuedLines(blocks, inner), ".EndRule"];
  });
}

function blockLines(block: ProseBlock, context: GroffContext): string[] {
  switch (block.type) {
    case "paragraph":
      return [".P", ...textLines(block.spans, context)];
    case "heading":
      return [".SP", ".ne 4", ...textLines(block.spans, context, { bold: true })];
    case "formula":
      return centred(block.spans, context);
    case "code":
      return codeLines(block, context);
    case "list":
      return listLines(block, context, context.isInTightList === true);
    case "definitions":
      return block.items.flatMap(({ term, blocks }) => [
        ".P",
        ".ne 3",
        ...textLines(term, context, { bold: true }),
        ...inset(3, context, (inner) => continuedLines(blocks, inner)),
      ]);
    case "table":
      return tableLines(block, context);
    case "quote":
      return inset(4, context, (inner) => blocksLines(block.blocks, inner));
    case "aside":
      return asideLines(block as BlockOf<"aside">, context);
    case "references":
      return inset(4, context, (inner) =>
        block.blocks.flatMap((entry) =>
          (entry.type === "definitions" ? entry.items.map((item) => [{ ...entry, items: [item] }]) : [[entry]]).flatMap(
            (blocks) => [".P", ".ti -4n", ...textLines(flattenBlocks(blocks), inner, { hasInlineUrls: true })],
          ),
        ),
      );
    case "media":
      return mediaLines(block, context);
    case "figure":
      return figureLines(block, context);
    case "rule":
      return [".Rule"];
    case "index":
      return [INDEX_PLACE];
    case "contents":
      return [];
  }
}

export function blocksLines(blocks: readonly ProseBlock[], context: GroffContext): string[] {
  return blocks.flatMap((block) => [...blockLines(block, context), ...pendingLines(context)]);
}
