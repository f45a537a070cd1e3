// There is no browser to measure text, so sizes are estimated generously from the widths of Arial.
import type { PlacedItem, ShapeBox, SlideItem, TextParagraph, TextRun } from "./model.ts";

export const INDENT = 34;
export const PADDING = 14;
/** The space before a paragraph, as a fraction of its font size. */
export const SPACE_BEFORE = 0.55;
const LINE_HEIGHT = 1.2;
const GAP = 20;
const COLUMN_GAP = 40;
/** These are the sizes to which a sparse slide grows on the stage. Sentences stop at the second. */
const GROWN_SCALES = [1.2, 1.4, 1.6];
const MAX_TEXT_SCALE = 1.4;
/** A body that has grown takes at most this share of its room, since its height is only an estimate. */
const MAX_GROWN_SHARE = 0.9;
/** The eye takes a place a little above the middle for the middle. */
const SHARE_ABOVE = 0.38;

/** How large a slide's body is, and how far it stands below its usual place. */
export interface Growth {
  scale: number;
  offset: number;
}

/** A bullet needs more room beside larger text. */
export const indentOf = (size: number, scale: number) => Math.max(INDENT, 0.8 * size) * scale;

function estimateWidth(text: string, { mono, bold }: TextRun): number {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const wide = count(/[\u2e80-\uffff]/g) * 0.45;
  if (mono) return text.length * 0.61 + wide;
  return (
    (text.length * 0.56 - count(/[ ijlftrI.,:;'!()/-]/g) * 0.27 + count(/[A-Zmw]/g) * 0.17 + wide) * (bold ? 1.08 : 1)
  );
}

/** Estimates how many lines a paragraph takes. `width` is in ems. */
function countLines({ runs }: TextParagraph, width: number): number {
  let [lines, used] = [1, 0];
  for (const run of runs) {
    for (const word of run.text.split(/(?<=[ \u2e80-\uffff])/)) {
      const wordWidth = estimateWidth(word, run);
      if (word === "\n" || (used > 0 && used + wordWidth > width)) [lines, used] = [lines + 1, 0];
      lines += Math.floor(wordWidth / width);
      used += wordWidth % width;
    }
  }
  return lines;
}

export function maxLineWidth(paragraphs: TextParagraph[]): number {
  return paragraphs.reduce(
    (max, { runs, size }) => Math.max(max, size * runs.reduce((sum, run) => sum + estimateWidth(run.text, run), 0)),
    0,
  );
}

export function textHeight(paragraphs: TextParagraph[], width: number, scale: number): number {
  return paragraphs.reduce((sum, paragraph, index) => {
    const size = paragraph.size * scale;
    const lines = countLines(
      paragraph,
      Math.max(2, (width - paragraph.depth * indentOf(paragraph.size, scale)) / size),
    );
    return sum + size * (lines * LINE_HEIGHT + (index > 0 && !paragraph.close ? SPACE_BEFORE : 0));
  }, 0);
}

/** Estimates the widths of a table's columns and the heights of its rows. */
export function measureTable(rows: TextParagraph[][][], width: number, scale: number, fillsWidth = true) {
  const padding = PADDING * scale;
  const count = rows.reduce((max, row) => Math.max(max, row.length), 0);
  const wanted = Array.from({ length: count }, (_, column) => {
    const text = maxLineWidth(rows.flatMap((row) => row[column] ?? []));
    return Math.min(width * 0.7, text * scale * 1.05 + 3 * padding);
  });
  const squeeze = Math.min(fillsWidth ? Infinity : 1, width / total(wanted));
  const widths = wanted.map((each) => each * squeeze);
  const cellHeight = (cell: TextParagraph[], column: number) =>
    textHeight(cell, (widths[column] ?? 0) - 2 * padding, scale);
  return { widths, heights: rows.map((row) => Math.max(23 * scale * LINE_HEIGHT, ...row.map(cellHeight)) + padding) };
}

interface Scales {
  scale: number;
  pictureScale: number;
}

const total = (lengths: number[]) => lengths.reduce((sum, length) => sum + length, 0);

function placeItem(item: SlideItem, { x, y, width }: ShapeBox, scales: Scales, fillsWidth: boolean): PlacedItem[] {
  const { scale } = scales;
  switch (item.kind) {
    case "text":
      return [{ item, scale, box: { x, y, width, height: textHeight(item.paragraphs, width, scale) } }];
    case "code": {
      // Code gets smaller before its lines wrap.
      const codeScale = Math.max(scale / 2, Math.min(scale, (width - 2 * PADDING - 4) / maxLineWidth(item.paragraphs)));
      const height = textHeight(item.paragraphs, width - 2 * PADDING * codeScale, codeScale) + 2 * PADDING * codeScale;
      return [{ item, scale: codeScale, box: { x, y, width, height } }];
    }
    case "table": {
      const { widths, heights } = measureTable(item.rows, width, scale, fillsWidth);
      return [{ item, scale, box: { x, y, width: total(widths), height: total(heights) } }];
    }
    case "picture": {
      const wanted = item.widthShare ? (item.widthShare * width) / item.width : item.grows ? Math.max(1, scale) : 1;
      const factor = Math.min(wanted, width / item.width, 1100 / item.height) * scales.pictureScale;
      const size = { width: item.width * factor, height: item.height * factor };
      return [{ item, scale, box: { x: x + (width - size.width) / 2, y, ...size } }];
    }
    case "columns":
      return placeColumns(item, { x, y, width, height: 0 }, scales);
  }
}

function placeColumns({ columns, shares }: SlideItem & { kind: "columns" }, area: ShapeBox, scales: Scales) {
  const unit = (area.width - COLUMN_GAP * (columns.length - 1)) / total(shares);
  const stacks = columns.map((column, index) => {
    const x = area.x + total(shares.slice(0, index)) * unit + index * COLUMN_GAP;
    return stack(column, { ...area, x, width: (shares[index] ?? 1) * unit }, scales, true);
  });
  // Text stands level with the middle of a picture beside it.
  if (!columns.some(([first]) => first?.kind === "picture")) return stacks.flat();
  const bottom = bottomOf(stacks.flat(), area.y);
  return stacks.flatMap((placed) => {
    const offset = (bottom - bottomOf(placed, area.y)) / 2;
    return placed.map((each) => ({ ...each, box: { ...each.box, y: each.box.y + offset } }));
  });
}

export function bottomOf(placed: PlacedItem[], top: number): number {
  return placed.reduce((max, { box }) => Math.max(max, box.y + box.height), top);
}

function stack(items: SlideItem[], area: ShapeBox, scales: Scales, isColumn = false): PlacedItem[] {
  let { y } = area;
  return items.flatMap((item) => {
    const placed = placeItem(item, { ...area, y }, scales, isColumn || items.length === 1);
    y = bottomOf(placed, y) + GAP * scales.scale;
    return placed;
  });
}

function flatten(items: SlideItem[]): SlideItem[] {
  return items.flatMap((item) => (item.kind === "columns" ? flatten(item.columns.flat()) : item));
}

/** Lays out a slide's content at the largest scale that fits. Pictures shrink first, down to 40% of their size. */
export function layOutItems(items: SlideItem[], area: ShapeBox, largest = 1): PlacedItem[] {
  const isTextAlone = !flatten(items).some(({ kind }) => kind === "picture");
  for (let pictureScale = 1; ; pictureScale *= 0.96) {
    const scale = largest * Math.min(1, pictureScale * (isTextAlone ? 1 : 2.5));
    const placed = stack(items, area, { scale, pictureScale });
    if (bottomOf(placed, 0) <= area.y + area.height || pictureScale < 0.08) return placed;
  }
}

/** Finds how far a sparse slide's body can grow, and balances it in its room. */
export function chooseGrowth(items: SlideItem[], area: ShapeBox): Growth {
  const hasText = flatten(items).some(({ kind }) => kind === "text");
  const heightOf = (placed: PlacedItem[]) => bottomOf(placed, area.y) - area.y;
  // A picture that fills the height already does not keep the text beside it from growing.
  const room = Math.max(MAX_GROWN_SHARE * area.height, heightOf(stack(items, area, { scale: 1, pictureScale: 1 })));
  const fits = (scale: number) => {
    const placed = stack(items, area, { scale, pictureScale: 1 });
    return heightOf(placed) <= room + 0.01 && placed.every((each) => each.scale === scale);
  };
  const scale = GROWN_SCALES.findLast((each) => (!hasText || each <= MAX_TEXT_SCALE) && fits(each)) ?? 1;
  return { scale, offset: Math.max(0, SHARE_ABOVE * (area.height - heightOf(layOutItems(items, area, scale)))) };
}

/** Estimates the part of an item's box that has text with nothing behind it. */
export function inkBox({ item, box, scale }: PlacedItem, isRightToLeft: boolean): ShapeBox | undefined {
  if (item.kind !== "text") return item.kind === "table" ? box : undefined;
  const width = Math.min(box.width, (maxLineWidth(item.paragraphs) + INDENT) * scale);
  const share = item.paragraphs[0]?.align === "center" ? 0.5 : Number(isRightToLeft);
  return {
    ...box,
    x: box.x + share * (box.width - width),
    width,
    height: textHeight(item.paragraphs, box.width, scale),
  };
}
