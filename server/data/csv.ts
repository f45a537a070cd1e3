import type { Input } from "../util/decode.ts";
import { readCsvTable } from "./csv-table.ts";

export interface CsvColumn {
  /** It is never empty, and differs from the others in more than case. */
  name: string;
  type: "integer" | "real" | "text";
  /** An empty cell is null. A number stays text so that it loses no digit, but in the form that `Number` reads. */
  values: (string | null)[];
}

/** A way to write numbers. A leading zero marks a code, such as a postcode, and so is in none of them. */
interface NumberStyle {
  pattern: RegExp;
  normalize(text: string): string;
}

const plain: NumberStyle = { pattern: /^-?((0|[1-9]\d*)(\.\d+)?|\.\d+)(e[+-]\d+)?$/i, normalize: (text) => text };
const groupedByCommas: NumberStyle = {
  pattern: /^-?(0|[1-9]\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d+)?$/,
  normalize: (text) => text.replaceAll(",", ""),
};
const decimalComma: NumberStyle = {
  pattern: /^-?(0|[1-9]\d*|[1-9]\d{0,2}([.\s]\d{3})+)(,\d+)?(e[+-]\d+)?$/i,
  normalize: (text) => text.replace(/[.\s]/g, "").replace(",", "."),
};

/** A longer run of digits is an identifier, and would not fit in 64 bits. */
const tooManyDigits = /^-?\d{19,}$/;

/** Programs write these where a number is missing. In a column of text they are text, since NA is also Namibia. */
export const missingNumber = /^(NA|#?N\/A|NaN|NULL)$/i;

/** Returns the cells that must be numbers for a column to be one of numbers, with an empty text for the others. */
const toNumerals = (cells: string[]) => cells.map((cell) => (missingNumber.test(cell) ? "" : cell.replace(/^−/, "-")));

const isWrittenIn = ({ pattern }: NumberStyle, numerals: string[]) =>
  numerals.every((cell) => cell === "" || (pattern.test(cell) && !tooManyDigits.test(cell)));

/** `1.234` can be read in two ways, so a column that can only have decimal commas decides for the whole file. */
function chooseNumberStyles(columns: string[][], delimiter: string): NumberStyle[] {
  if (delimiter === ",") return [plain, groupedByCommas];
  // Where the comma is the decimal mark, spreadsheets separate with semicolons.
  const others = delimiter === ";" ? [plain] : [plain, groupedByCommas];
  const needsComma = (numerals: string[]) =>
    isWrittenIn(decimalComma, numerals) && !others.some((style) => isWrittenIn(style, numerals));
  return columns.map(toNumerals).some(needsComma) ? [decimalComma, plain] : others;
}

function createColumn(name: string, cells: string[], styles: NumberStyle[]): CsvColumn {
  const numerals = toNumerals(cells);
  const style = numerals.some(Boolean) && styles.find((style) => isWrittenIn(style, numerals));
  if (!style) return { name, type: "text", values: cells.map((cell) => cell || null) };
  const values = numerals.map((cell) => style.normalize(cell) || null);
  return { name, type: values.some((value) => /[.e]/i.test(value ?? "")) ? "real" : "integer", values };
}

/** Reads a table for a database, with a type for each column. Throws `DataError`. */
export function readCsv(input: Input, file: string): CsvColumn[] {
  const { names, rows, delimiter } = readCsvTable(input, file);
  const columns = names.map((_, index) => rows.map(({ cells }) => cells[index] ?? ""));
  const styles = chooseNumberStyles(columns, delimiter);
  return names.map((name, index) => createColumn(name, columns[index] ?? [], styles));
}
