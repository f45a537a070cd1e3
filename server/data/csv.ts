/// <reference path="./packages.d.ts" />
import Papa from "papaparse";
import { decodeAndNormalize, type Input } from "../util/decode.ts";
import { DataError, findPosition } from "./data-error.ts";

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
const missingNumber = /^(NA|#?N\/A|NaN|NULL)$/i;

/** Picks the separator that the header has most of. In a tie a comma loses, since names often hold one. */
function detectDelimiter(text: string): string {
  const header = /^(?:"[^"]*"|[^\n])*/.exec(text.slice(0, 65536).trimStart())?.[0].replace(/"[^"]*"/g, "") ?? "";
  const count = (delimiter: string) => header.split(delimiter).length - 1;
  const best = ["\t", ";", ",", "|"].reduce((best, next) => (count(next) > count(best) ? next : best));
  return count(best) > 0 ? best : ",";
}

function nameColumns(header: string[]): string[] {
  const taken = new Set<string>();
  return header.map((cell, index) => {
    const wanted = cell || `column${index + 1}`;
    let name = wanted;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted}_${count}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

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

/** Returns the rows that are not empty, without the spaces around their cells. */
function readRows(text: string, delimiter: string, file: string): string[][] {
  const rows: string[][] = [];
  let rowStart = 0;
  const fail = (cause: string) => new DataError(cause, file, findPosition(text, rowStart)[0]);
  Papa.parse(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      if (errors.length > 0) throw fail('a cell in quotes does not end properly. Write a quote inside one as "".');
      const cells = data.map((cell) => cell.trim());
      const length = cells.findLastIndex(Boolean) + 1;
      const [header = cells] = rows;
      // A spreadsheet pads a title with empty cells, which would otherwise pass for columns with no name.
      const width = header.findLastIndex(Boolean) === 0 ? 1 : header.length;
      if (length > width)
        throw fail(`this row has ${length} cells, but the first row, which must name the columns, has ${width}.`);
      if (length > 0) rows.push(cells);
      rowStart = meta.cursor;
    },
  });
  return rows;
}

/**
 * Reads a table as spreadsheets save it, in any usual encoding and with any usual separator. The first row names the
 * columns. Throws `DataError`.
 */
export function readCsv(input: Input, file: string): CsvColumn[] {
  const whole = decodeAndNormalize(input);
  // Excel takes the separator from such a first line. It becomes an empty one, so that the others keep their numbers.
  const [declaration = "", declared] = /^sep=(.)(?=\n)/i.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const delimiter = declared ?? detectDelimiter(text);
  const [header, ...rows] = readRows(text, delimiter, file);
  if (!header) throw new DataError("the file is empty. Its first row must name the columns.", file);
  const columns = header.map((_, index) => rows.map((row) => row[index] ?? ""));
  // Spreadsheets save the empty columns that were once used.
  const width = header.findLastIndex((name, index) => name || columns[index]?.some(Boolean)) + 1;
  const styles = chooseNumberStyles(columns, delimiter);
  return nameColumns(header.slice(0, width)).map((name, index) => createColumn(name, columns[index] ?? [], styles));
}
