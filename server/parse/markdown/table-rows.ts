import type { Excerpt } from "../text/excerpt.ts";

export interface WrittenCell {
  /** The text keeps its indentation, which matters in a cell that holds blocks. */
  text: Excerpt;
  span: number;
}

const codeEscapeOrPipes = /\\.|(`+)(?!`).*?(?<!`)\1(?!`)|(\|+)/g;

/** Splits a row at the pipes outside code. A cell that ends with several pipes spans as many columns. */
export function splitRow(line: Excerpt): WrittenCell[] {
  const cells: WrittenCell[] = [];
  let start = 0;
  for (const { index, 2: pipes } of line.text.matchAll(codeEscapeOrPipes)) {
    if (!pipes) continue;
    if (start > 0 || line.text.slice(0, index).trim() || index > 3) {
      cells.push({ text: line.slice(start, index), span: pipes.length });
    } else {
      for (let count = 1; count < pipes.length; count++) cells.push({ text: line.slice(index, index), span: 1 });
    }
    start = index + pipes.length;
  }
  const rest = line.slice(start);
  return rest.text.trim() ? [...cells, { text: rest, span: 1 }] : cells;
}

/** Returns a row with one entry for each column, in which a spanned column is an empty cell. */
export function fillRow(line: Excerpt, columns: number): WrittenCell[] {
  const empty = { text: line.slice(line.text.length), span: 1 };
  const row: WrittenCell[] = [];
  for (const { text, span } of splitRow(line)) {
    const fitted = Math.min(span, columns - row.length);
    for (let at = 0; at < fitted; at++) row.push(at === 0 ? { text, span: fitted } : empty);
  }
  while (row.length < columns) row.push(empty);
  return row;
}
