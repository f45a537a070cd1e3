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
    const wanted = cell.trim() || `column${index + 1}`;
    let name = wanted;
    for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted}_${count}`;
    taken.add(name.toLowerCase());
    return name;
  });
}

function createColumn(name: string, cells: string[], styles: NumberStyle[]): CsvColumn {
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  const style = styles.find(({ pattern }) => filled.every((cell) => pattern.test(cell) && !tooManyDigits.test(cell)));
  if (!style || filled.length === 0) return { name, type: "text", values: cells.map((cell) => cell || null) };
  const values = cells.map((cell) => style.normalize(cell.trim()) || null);
  return { name, type: values.some((value) => /[.e]/i.test(value ?? "")) ? "real" : "integer", values };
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
  const rows: string[][] = [];
  let rowStart = 0;
  const fail = (cause: string) => new DataError(cause, file, findPosition(text, rowStart)[0]);
  Papa.parse(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      if (errors.length > 0) throw fail('a cell in quotes does not end properly. Write a quote inside one as "".');
      const length = data.findLastIndex((cell) => cell.trim() !== "") + 1;
      const width = rows[0]?.length ?? length;
      if (length > width) throw fail(`this row has ${length} cells, but the first row has ${width}.`);
      if (length > 0) rows.push(data);
      rowStart = meta.cursor;
    },
  });
  const header = rows.shift();
  if (!header) throw new DataError("the file is empty. Its first row must name the columns.", file);
  // Spreadsheets save the empty columns that were once used.
  const width = header.findLastIndex((name, index) => name.trim() || rows.some((row) => row[index]?.trim())) + 1;
  // Where the comma is the decimal mark, spreadsheets separate with semicolons.
  const styles = [plain, ...(delimiter === ";" ? [] : [groupedByCommas]), ...(delimiter === "," ? [] : [decimalComma])];
  return nameColumns(header.slice(0, width)).map((name, index) =>
    createColumn(
      name,
      rows.map((row) => row[index] ?? ""),
      styles,
    ),
  );
}
