import {
  type ProseBlock,
  type ProseFigure,
  type ProseGroup,
  type ProseList,
  type Span,
  textSpan,
} from "../prose/model.ts";
import { escapeText, toCharacters, widthOf } from "./characters.ts";
import { type GroffContext, indented } from "./context.ts";
import { flattenBlocks, markerOf, mediaSpans } from "./flatten.ts";
import { codeLines } from "./listings.ts";
import { tableLines } from "./tables.ts";
import { pendingLines, textLines } from "./text.ts";

/** Stands for the index until all terms are known. Users' text cannot make this line. */
export const INDEX_PLACE = '.\\" The index goes here.';
/** A longer mark starts its item's text, and does not hang before it. */
const MAX_MARK_WIDTH = 14;

function inset(
  wanted: number,
  context: GroffContext,
  write: (inner: GroffContext, indent: number) => string[],
): string[] {
  const [indent, inner] = indented(context, wanted);
  return [`.in +${indent}n`, ...write(inner, indent), `.in -${indent}n`];
}

/** Writes blocks of which the first continues the current line, as after an item's mark. */
function continuedLines(blocks: readonly ProseBlock[], context: GroffContext): string[] {
  const lines = blocksLines(blocks, context);
  return lines[0] === ".P" ? lines.slice(1) : lines;
}

/** `BL` and `AL` put space before a list, which one within a tight list should not have. */
function openList(
  { start, numbering: style, tight }: ProseList,
  indent: number,
  { isInTightList }: GroffContext,
): string {
  const numbering = style ?? "1";
  if (tight && isInTightList) return `.LB ${indent} 0 1 ${start === undefined ? "0 \\*[BU]" : `1 ${numbering}`} 0 0`;
  return `${start === undefined ? ".BL" : `.AL ${numbering}`} ${indent}${tight ? " 1" : ""}`;
}

function listLines(list: ProseList, context: GroffContext): string[] {
  const { start, markerFormat, tight, range } = list;
  const items = list.items.map(({ blocks }, index) => ({ blocks, marker: markerOf(list, index) }));
  const measure = (marker: string) => toCharacters(marker).reduce((sum, character) => sum + widthOf(character), 0);
  const widest = items.reduce((most, { marker }) => Math.max(most, measure(marker)), 0);
  const [indent, inner] = indented(context, widest > MAX_MARK_WIDTH ? Infinity : Math.ceil(widest) + 1);
  if (indent === 0) {
    return items.flatMap(({ blocks, marker }) => [
      ".P",
      ...textLines([textSpan(marker, range)], context),
      ...continuedLines(blocks, context),
    ]);
  }
  const isCounted = start === undefined || (start === 1 && !markerFormat);
  const lines = items.flatMap(({ blocks, marker }) => [
    isCounted ? ".LI" : `.LI "${escapeText(marker)}"`,
    ...(blocks[0]?.type === "paragraph" ? [] : ["\\&"]),
    ...continuedLines(blocks, { ...inner, isInTightList: tight }),
  ]);
  return [openList(list, indent, context), ...lines, ".LE"];
}

function centred(spans: Span[], context: GroffContext): string[] {
  return [".Centre", ...textLines(spans, context), ".EndCentre"];
}

function figureLines({ label, caption, blocks, range }: ProseFigure, context: GroffContext): string[] {
  const [first] = blocks;
  if (blocks.length === 1 && first?.type === "quote" && !label) {
    const source: ProseBlock = { type: "paragraph", spans: [textSpan("— ", range), ...caption], range };
    return blocksLines([{ ...first, blocks: [...first.blocks, source] }], context);
  }
  const lead = label ? `${label}${caption.length > 0 && !label.endsWith(")") ? ":" : ""} ` : "";
  return [
    ...blocksLines(blocks, context),
    ...centred([textSpan(lead, range, { bold: true }), ...caption], context),
    ".SP .8",
  ];
}

function asideLines({ label, blocks, range }: ProseGroup, context: GroffContext): string[] {
  return inset(3, context, (inner) => {
    const heading = label ? [...textLines([textSpan(label, range, { bold: true })], inner), ".br"] : [];
    return [".ne 4", ".Rule", ...heading, ...continuedLines(blocks, inner), ".EndRule"];
  });
}

/** Writes each work as a paragraph with a hanging indent. */
function referenceLines({ blocks, range }: ProseGroup, context: GroffContext): string[] {
  const entries = blocks.flatMap((block) =>
    block.type === "definitions"
      ? block.items.map((item) => [...item.term, textSpan(" ", range), ...flattenBlocks(item.blocks, context)])
      : [flattenBlocks([block], context)],
  );
  return inset(4, context, (inner, indent) =>
    entries.flatMap((spans) => [".P", `.ti -${indent}n`, ...textLines(spans, inner, { hasInlineUrls: true })]),
  );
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
      return listLines(block, context);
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
      return asideLines(block, context);
    case "references":
      return referenceLines(block, context);
    case "media":
      return [".br", ".ne 5", ...centred(mediaSpans(block, context), context)];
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
