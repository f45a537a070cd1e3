/// <reference path="./packages.d.ts" />
import Papa from "papaparse";
import { decodeAndNormalize, type Input } from "../util/decode.ts";
import { DataError } from "./data-error.ts";

export interface CsvRow {
  line: number;
  /** The cells have no spaces around them. */
  cells: string[];
  /** Counts the cells up to the last that is not empty. */
  length: number;
  followsEmptyRow: boolean;
}

export interface CsvTable {
  /** Holds the first cell of any rows above the names. */
  title?: string;
  /** A name is never empty, and differs from the others in more than case. */
  names: string[];
  rows: CsvRow[];
  delimiter: string;
}

/** The separator and the row of names are looked for in this many rows. */
const SAMPLE_ROWS = 50;

/**
 * Picks the separator that gives most rows the same number of cells. In a tie a comma loses, since names and numbers
 * often hold one.
 */
function detectDelimiter(text: string): string {
  const unquoted = text.slice(0, 65536).replace(/(?<=^|[\n\t;,|] *)"(?:[^"]|"")*"/g, "");
  const lines = unquoted.split("\n").filter(Boolean).slice(0, SAMPLE_ROWS);
  const score = (delimiter: string) => {
    const counts = lines.map((line) => line.split(delimiter).length).filter((count) => count > 1);
    const agreeing = Math.max(0, ...counts.map((count) => counts.filter((other) => other === count).length));
    return agreeing + counts.length;
  };
  const best = ["\t", ";", "|", ","].reduce((best, next) => (score(next) > score(best) ? next : best));
  // In a file of one column, a few cells may hold any character.
  return score(best) > lines.length / 2 ? best : ",";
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

/** Returns the rows that are not empty. */
function readRows(text: string, delimiter: string, file: string): CsvRow[] {
  const rows: CsvRow[] = [];
  let [rowStart, line, followsEmptyRow] = [0, 1, false];
  Papa.parse(text, {
    delimiter,
    newline: "\n",
    step({ data, errors, meta }) {
      if (errors.length > 0)
        throw new DataError('a cell in quotes does not end properly. Write a quote inside one as "".', file, line);
      const cells = data.map((cell) => cell.trim());
      const length = cells.findLastIndex(Boolean) + 1;
      if (length > 0) rows.push({ line, cells, length, followsEmptyRow });
      followsEmptyRow = length === 0;
      line += text.slice(rowStart, meta.cursor).split("\n").length - 1;
      rowStart = meta.cursor;
    },
  });
  return rows;
}

/** Finds the row of names. Above it may stand rows of one cell, or rows narrower than the table and then an empty one. */
function findHeader(rows: CsvRow[]): number {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const isSingle = ({ length }: CsvRow) => length === 1;
  const isTitle = (row: CsvRow) => row.cells.filter(Boolean).length === 1 && (isSingle(row) || row.cells.length > 2);
  const index = sample.findLastIndex((row, index) => {
    const [above, below] = [sample.slice(0, index), sample.slice(index + 1)];
    const isTable = !isSingle(row) && below.some((each) => !isSingle(each));
    const isSetApart = row.followsEmptyRow && above.every(({ length }) => length < row.length);
    const hasName = row.cells.some((cell) => /\p{L}/u.test(cell));
    return isTable && hasName && !isTitle(row) && (above.every(isTitle) || isSetApart);
  });
  return Math.max(0, index);
}

/** Finds the first row that has all these names, since a row above it may only group the columns. */
function findRowWith(names: string[], rows: CsvRow[]): number | undefined {
  const hasAll = ({ cells }: CsvRow) =>
    names.every((name) => cells.some((cell) => cell.toLowerCase() === name.toLowerCase()));
  const index = names.length > 1 ? rows.slice(0, SAMPLE_ROWS).findIndex(hasAll) : -1;
  return index < 0 ? undefined : index;
}

/**
 * Reads a table as spreadsheets save it, in any usual encoding and with any usual separator. `wanted` lists columns
 * that the caller expects. Throws `DataError`.
 */
export function readCsvTable(input: Input, file: string, wanted: string[] = []): CsvTable {
  const whole = decodeAndNormalize(input);
  // Excel takes the separator from such a first line. It becomes an empty one, so that the others keep their numbers.
  const [declaration = "", declared] = /^sep=(.)(?=\n)/i.exec(whole) ?? [];
  const text = whole.slice(declaration.length);
  const delimiter = declared ?? detectDelimiter(text);
  const all = readRows(text, delimiter, file);
  const start = findRowWith(wanted, all) ?? findHeader(all);
  const [header, ...rows] = all.slice(start);
  if (!header) throw new DataError("the file is empty. Its first row must name the columns.", file);
  // A spreadsheet pads a title with empty cells, which would otherwise pass for columns with no name.
  const limit = header.length === 1 ? 1 : header.cells.length;
  const long = rows.find(({ length }) => length > limit);
  if (long) {
    const cause = `this row has ${long.length} cells, but line ${header.line}, which must name the columns, has ${limit}.`;
    throw new DataError(cause, file, long.line);
  }
  // Spreadsheets save the empty columns that were once used.
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), header.length);
  const title = start > 0 ? all[0]?.cells.find(Boolean) : undefined;
  return { title, names: nameColumns(header.cells.slice(0, width)), rows, delimiter };
}
