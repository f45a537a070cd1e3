// With no browser to measure text, sizes are estimated from the widths of Arial, on the generous side.
import type { Box, Paragraph, Piece, Placed, Run } from "./model.ts";

export const INDENT = 34;
export const PADDING = 14;
/** The space before a paragraph, as a share of its type's size. */
export const SPACE_BEFORE = 0.55;
const LINE_HEIGHT = 1.2;
const GAP = 20;
const COLUMN_GAP = 40;

function widthOf(text: string, { mono, bold }: Run): number {
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const wide = count(/[\u2e80-\uffff]/g) * 0.45;
  if (mono) return text.length * 0.61 + wide;
  return (
    (text.length * 0.56 - count(/[ ijlftrI.,:;'!()/-]/g) * 0.27 + count(/[A-Zmw]/g) * 0.17 + wide) * (bold ? 1.08 : 1)
  );
}

/** With a width in ems. */
function lineCount({ runs }: Paragraph, width: number): number {
  let [lines, used] = [1, 0];
  for (const run of runs) {
    for (const word of run.text.split(/(?<=[ \u2e80-\uffff])/)) {
      const needs = widthOf(word, run);
      if (word === "\n" || (used > 0 && used + needs > width)) [lines, used] = [lines + 1, 0];
      lines += Math.floor(needs / width);
      used += needs % width;
    }
  }
  return lines;
}

function widest(paragraphs: Paragraph[]): number {
  return paragraphs.reduce(
    (most, { runs, size }) => Math.max(most, size * runs.reduce((sum, run) => sum + widthOf(run.text, run), 0)),
    0,
  );
}

export function textHeight(paragraphs: Paragraph[], width: number, scale: number): number {
  return paragraphs.reduce((sum, paragraph, index) => {
    const size = paragraph.size * scale;
    const lines = lineCount(paragraph, Math.max(2, (width - paragraph.depth * INDENT * scale) / size));
    return sum + size * (lines * LINE_HEIGHT + (index > 0 && !paragraph.close ? SPACE_BEFORE : 0));
  }, 0);
}

/** The widths of a table's columns, and the heights of its rows. */
export function gridOf(rows: Paragraph[][][], width: number, scale: number) {
  const padding = PADDING * scale;
  const count = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const wanted = Array.from({ length: count }, (_, column) => {
    const text = widest(rows.flatMap((row) => row[column] ?? []));
    return Math.min(width * 0.7, text * scale * 1.05 + 3 * padding);
  });
  const squeeze = Math.min(1, width / wanted.reduce((sum, each) => sum + each));
  const widths = wanted.map((each) => each * squeeze);
  const cellHeight = (cell: Paragraph[], column: number) =>
    textHeight(cell, (widths[column] ?? 0) - 2 * padding, scale);
  return { widths, heights: rows.map((row) => Math.max(23 * scale * LINE_HEIGHT, ...row.map(cellHeight)) + padding) };
}

const total = (lengths: number[]) => lengths.reduce((sum, length) => sum + length, 0);

function placeOne(piece: Piece, { x, y, width }: Box, scale: number, pictureScale: number): Placed[] {
  switch (piece.kind) {
    case "text":
      return [{ piece, scale, box: { x, y, width, height: textHeight(piece.paragraphs, width, scale) } }];
    case "code": {
      // Code gets smaller before its lines wrap.
      const own = Math.max(scale / 2, Math.min(scale, (width - 2 * PADDING - 4) / widest(piece.paragraphs)));
      const height = textHeight(piece.paragraphs, width - 2 * PADDING * own, own) + 2 * PADDING * own;
      return [{ piece, scale: own, box: { x, y, width, height } }];
    }
    case "table": {
      const { heights } = gridOf(piece.rows, width, scale);
      return [{ piece, scale, box: { x, y, width, height: total(heights) } }];
    }
    case "picture": {
      const factor = Math.min(1, width / piece.width, 1100 / piece.height) * pictureScale;
      const size = { width: piece.width * factor, height: piece.height * factor };
      return [{ piece, scale, box: { x: x + (width - size.width) / 2, y, ...size } }];
    }
    case "columns": {
      const step = (width + COLUMN_GAP) / piece.columns.length;
      const area = (index: number) => ({ x: x + index * step, y, width: step - COLUMN_GAP, height: 0 });
      return piece.columns.flatMap((column, index) => stack(column, area(index), scale, pictureScale));
    }
  }
}

export function bottomOf(placed: Placed[], top: number): number {
  return placed.reduce((most, { box }) => Math.max(most, box.y + box.height), top);
}

function stack(pieces: Piece[], area: Box, scale: number, pictureScale: number): Placed[] {
  let { y } = area;
  return pieces.flatMap((piece) => {
    const placed = placeOne(piece, { ...area, y }, scale, pictureScale);
    y = bottomOf(placed, y) + GAP * scale;
    return placed;
  });
}

/** As large as fits. Pictures give way first, down to 40% of their size. */
export function arrange(pieces: Piece[], area: Box): Placed[] {
  for (let pictureScale = 1; ; pictureScale *= 0.96) {
    const isTextAlone = !pieces.some(({ kind }) => kind === "picture");
    const placed = stack(pieces, area, Math.min(1, pictureScale * (isTextAlone ? 1 : 2.5)), pictureScale);
    if (bottomOf(placed, 0) <= area.y + area.height || pictureScale < 0.08) return placed;
  }
}
