/**
 * A SQL snippet prints each result as a table of Markdown, with a note in brackets under it:
 *
 *     | name | born |
 *     |------|-----:|
 *     | Ada  | 1815 |
 *     (1 row)
 *
 * So terminals, recordings and followers carry plain text, and a page reads the table back from that. Recordings hold
 * this form, so it must stay readable.
 */
import type { OutputSpan } from "./terminal-buffer.ts";

export interface ResultTable {
  columns: { name: string; isNumeric: boolean }[];
  rows: (string | null)[][];
  /** Says how many rows there are, and what was left out. */
  note: string;
}

/** A line of output, or a table that stands for several. */
export type OutputBlock = OutputSpan[] | ResultTable;

export const NULL_CELL = "NULL";

const rulePattern = /^\|(-+:?\|)+$/;
const notePattern = /^\((.*\d rows?\b.*)\)$/;
const cellPattern = / ((?:\\.|[^\\|])*) \|/gsy;

/** Writes text so that it stays in its cell, is not taken for NULL, and holds nothing that a terminal would obey. */
export function escapeCell(text: string): string {
  return text
    .replace(/[\\|]|^(?= *NULL *$)/g, "\\$&")
    .replace(/\r?\n/g, "\\n")
    .replaceAll("\t", "\\t")
    .replace(/\p{Cc}/gu, (control) => (control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\ufffd"));
}

function unescapeCell(cell: string): string {
  return cell.replace(/\\(.)/gs, (_, next: string) => ({ n: "\n", t: "\t" })[next] ?? next);
}

/** Cuts a table short, and makes its note say so. */
export function takeRows({ columns, rows, note }: ResultTable, count: number): ResultTable {
  return { columns, rows: rows.slice(0, count), note: note.replace(/^(first \d+ of )?/, `first ${count} of `) };
}

const textOf = (line: OutputSpan[] = []) => line.map(({ text }) => text).join("");

/** Reads the table whose header is the line at `start`, if all of it is there. */
function readTable(lines: OutputSpan[][], start: number): ResultTable | undefined {
  const rule = textOf(lines[start + 1]);
  if (!rulePattern.test(rule)) return undefined;
  const alignments = Array.from(rule.matchAll(/-(:?)\|/g), ([, colon]) => colon === ":");
  const readRow = (index: number) => {
    const cells = Array.from(textOf(lines[index]).slice(1).matchAll(cellPattern), ([, cell = ""], column) =>
      alignments[column] ? cell.trimStart() : cell.trimEnd(),
    );
    return cells.length === alignments.length ? cells : undefined;
  };
  const rows: ResultTable["rows"] = [];
  for (let row = readRow(start + 2); row; row = readRow(start + 2 + rows.length)) {
    rows.push(row.map((cell) => (cell === NULL_CELL ? null : unescapeCell(cell))));
  }
  const columns = readRow(start)?.map((name, index) => ({ name: unescapeCell(name), isNumeric: !!alignments[index] }));
  const note = notePattern.exec(textOf(lines[start + 2 + rows.length]))?.[1];
  return columns && note ? { columns, rows, note } : undefined;
}

/** A table is read once, and is then the same object each time, as a line is. */
const tablesByHeader = new WeakMap<OutputSpan[], ResultTable>();

/** Replaces the lines of each whole table with that table. */
export function groupTables(lines: OutputSpan[][]): OutputBlock[] {
  const blocks: OutputBlock[] = [];
  let next = 0;
  for (const [index, line] of lines.entries()) {
    if (index < next) continue;
    const table = tablesByHeader.get(line) ?? readTable(lines, index);
    blocks.push(table ?? line);
    if (!table) continue;
    tablesByHeader.set(line, table);
    // The header, the rule and the note are lines too, and an empty line follows.
    next = index + table.rows.length + 3;
    if (lines[next]?.length === 0) next++;
  }
  return blocks;
}
