// There is no browser to measure text, so sizes are estimated generously from the widths of Arial.
import type { PlacedItem, ShapeBox, SlideItem, TextParagraph, TextRun } from "./model.ts";

export const INDENT = 34;
export const PADDING = 14;
/** The space before a paragraph, as a fraction of its font size. */
export const SPACE_BEFORE = 0.55;
const LINE_HEIGHT = 1.2;
const GAP = 20;
const COLUMN_GAP = 40;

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

function maxLineWidth(paragraphs: TextParagraph[]): number {
  return paragraphs.reduce(
    (max, { runs, size }) => Math.max(max, size * runs.reduce((sum, run) => sum + estimateWidth(run.text, run), 0)),
    0,
  );
}

export function textHeight(paragraphs: TextParagraph[], width: number, scale: number): number {
  return paragraphs.reduce((sum, paragraph, index) => {
    const size = paragraph.size * scale;
    const lines = countLines(paragraph, Math.max(2, (width - paragraph.depth * INDENT * scale) / size));
    return sum + size * (lines * LINE_HEIGHT + (index > 0 && !paragraph.close ? SPACE_BEFORE : 0));
  }, 0);
}

/** Estimates the widths of a table's columns and the heights of its rows. */
export function measureTable(rows: TextParagraph[][][], width: number, scale: number) {
  const padding = PADDING * scale;
  const count = rows.reduce((max, row) => Math.max(max, row.length), 0);
  const wanted = Array.from({ length: count }, (_, column) => {
    const text = maxLineWidth(rows.flatMap((row) => row[column] ?? []));
    return Math.min(width * 0.7, text * scale * 1.05 + 3 * padding);
  });
  const squeeze = Math.min(1, width / wanted.reduce((sum, each) => sum + each));
  const widths = wanted.map((each) => each * squeeze);
  const cellHeight = (cell: TextParagraph[], column: number) =>
    textHeight(cell, (widths[column] ?? 0) - 2 * padding, scale);
  return { widths, heights: rows.map((row) => Math.max(23 * scale * LINE_HEIGHT, ...row.map(cellHeight)) + padding) };
}

const total = (lengths: number[]) => lengths.reduce((sum, length) => sum + length, 0);

function placeItem(item: SlideItem, { x, y, width }: ShapeBox, scale: number, pictureScale: number): PlacedItem[] {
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
      const { heights } = measureTable(item.rows, width, scale);
      return [{ item, scale, box: { x, y, width, height: total(heights) } }];
    }
    case "picture": {
      const factor = Math.min(1, width / item.width, 1100 / item.height) * pictureScale;
      const size = { width: item.width * factor, height: item.height * factor };
      return [{ item, scale, box: { x: x + (width - size.width) / 2, y, ...size } }];
    }
    case "columns": {
      const columnWidth = (width + COLUMN_GAP) / item.columns.length;
      const area = (index: number) => ({ x: x + index * columnWidth, y, width: columnWidth - COLUMN_GAP, height: 0 });
      return item.columns.flatMap((column, index) => stack(column, area(index), scale, pictureScale));
    }
  }
}

export function bottomOf(placed: PlacedItem[], top: number): number {
  return placed.reduce((max, { box }) => Math.max(max, box.y + box.height), top);
}

function stack(items: SlideItem[], area: ShapeBox, scale: number, pictureScale: number): PlacedItem[] {
  let { y } = area;
  return items.flatMap((item) => {
    const placed = placeItem(item, { ...area, y }, scale, pictureScale);
    y = bottomOf(placed, y) + GAP * scale;
    return placed;
  });
}

/** Lays out a slide's content at the largest scale that fits. Pictures shrink first, down to 40% of their size. */
export function layOutItems(items: SlideItem[], area: ShapeBox): PlacedItem[] {
  for (let pictureScale = 1; ; pictureScale *= 0.96) {
    const isTextAlone = !items.some(({ kind }) => kind === "picture");
    const placed = stack(items, area, Math.min(1, pictureScale * (isTextAlone ? 1 : 2.5)), pictureScale);
    if (bottomOf(placed, 0) <= area.y + area.height || pictureScale < 0.08) return placed;
  }
}
