import type { SqlValue } from "sql.js/dist/sql-wasm-browser.js";
import { escapeCell, NULL_CELL } from "../protocol/result-table.ts";
import { MAX_LINE_LENGTH } from "../protocol/terminal-buffer.ts";

export const MAX_SHOWN_ROWS = 200;
const MAX_SHOWN_COLUMNS = 60;
const MAX_CELL_LENGTH = 1000;
/** A panel and a recording have room for several tables of this size. */
const MAX_TABLE_LENGTH = 50_000;
/** One long cell does not widen all the others in its column. */
const MAX_PADDED_WIDTH = 40;

export const countRows = (count: number) => `${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"}`;

/** Fifteen digits hide the errors of binary fractions, and the point tells a real number from an integer. */
function formatReal(value: number): string {
  if (!Number.isFinite(value)) return value > 0 ? "Inf" : "-Inf";
  const rounded = Number(value.toPrecision(15));
  return String(Number.isFinite(rounded) ? rounded : value).replace(/^-?\d+$/, "$&.0");
}

function formatValue(value: NonNullable<SqlValue>): string {
  if (typeof value === "number") return formatReal(value);
  if (typeof value !== "object") return String(value);
  const digits = Array.from(value.subarray(0, MAX_CELL_LENGTH), (byte) => byte.toString(16).padStart(2, "0"));
  return `x'${digits.join("")}'`;
}

function formatCell(value: SqlValue, maxLength: number): string {
  if (value === null) return NULL_CELL;
  const cell = escapeCell(formatValue(value).slice(0, maxLength + 1));
  if (cell.length <= maxLength) return cell;
  // The cut leaves no half of an escape or of a surrogate pair.
  const kept = cell.slice(0, maxLength - 1).replace(/(\\.)|[\\\ud800-\udbff]$/g, "$1");
  return `${kept}…`;
}

/**
 * Writes a query's result in the form of `protocol/result-table.ts`. `rows` are the first of `count` rows, or of more if
 * `hasMore` is set.
 */
export function formatResult(names: string[], rows: SqlValue[][], count: number, hasMore: boolean): string {
  const header = names.slice(0, MAX_SHOWN_COLUMNS);
  // A longer line would be broken in two, and then no longer be read as a row.
  const maxLength = Math.min(MAX_CELL_LENGTH, Math.floor((MAX_LINE_LENGTH - 2) / header.length) - 3);
  const columns = header.map((name, index) => {
    const values = rows.map((row) => row[index] ?? null);
    const filled = values.filter((value) => value !== null);
    const isNumeric = filled.length > 0 && filled.every((value) => /number|bigint/.test(typeof value));
    const cells = [name, ...values].map((value) => formatCell(value, maxLength));
    const width = Math.min(MAX_PADDED_WIDTH, Math.max(1, ...cells.map(({ length }) => length)));
    const padded = cells.map((cell) => ` ${isNumeric ? cell.padStart(width) : cell.padEnd(width)} `);
    return padded.toSpliced(1, 0, "-".repeat(width + 1) + (isNumeric ? ":" : "-"));
  });
  let text = "";
  let lines = 0;
  for (; lines < rows.length + 2 && text.length < MAX_TABLE_LENGTH; lines++) {
    text += `|${columns.map((cells) => cells[lines]).join("|")}|\n`;
  }
  const shown = lines - 2;
  const notes = [
    `${shown < count ? `first ${shown} of ` : ""}${hasMore ? "more than " : ""}${countRows(count)}`,
    header.length < names.length ? `first ${header.length} of ${names.length} columns` : [],
  ];
  return `${text}(${notes.flat().join(", ")})\n\n`;
}
