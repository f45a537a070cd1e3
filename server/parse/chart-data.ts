import { type DecimalMark, findDecimalMark, isMissing, splitAmount, toNumber } from "../data/csv-amounts.ts";
import { readDates } from "../data/csv-dates.ts";
import { type CsvRow, type CsvTable, readCsvTable } from "../data/csv-table.ts";
import { DataError } from "../data/data-error.ts";
import { type Chart, type ChartAxis, type ChartSeries, type ChartUnit, quoteColumnName } from "../deck/chart.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { findNearest } from "../deck/suggestions.ts";
import type { IncludedFile } from "./context.ts";

export interface ChartOptions {
  x: string;
  y: string[];
  decimal?: DecimalMark;
  description?: string;
}

const MAX_ROWS = 100_000;
const NO_UNIT: ChartUnit = { prefix: "", suffix: "" };
const totalLabel =
  /^((grand |sub-?)?totals?( général| general)?|sum|(gesamt|zwischen)?summe|(ins)?gesamt(ergebnis)?|totale|totaal|somme|suma|summa|razem|итого|всего|合計|合计|总计):?$/i;
const remark = /^((sources?|notes?|quelle)\s*:|[*#©`])/i;

const cellAt = ({ cells }: CsvRow, column: number) => cells[column] ?? "";
const oneLine = (text: string) => text.replace(/\s+/g, " ").normalize();

function findColumn(wanted: string, option: string, table: CsvTable, path: string): number {
  const names = table.names.map(oneLine);
  const index = names.findIndex((name) => name.toLowerCase() === oneLine(wanted).toLowerCase());
  if (index >= 0) return index;
  const list = `${names.slice(0, 12).map(quoteColumnName).join(", ")}${names.length > 12 ? ", …" : ""}`;
  if (!wanted) throw new DocumentError("bad-arguments", `${option}= is missing. The columns of ${path} are ${list}.`);
  const hint = `Did you mean ${quoteColumnName(findNearest(wanted, names) ?? "")}?`;
  throw new DocumentError("bad-data", `${path} has no column "${wanted}". It has ${list}.`, hint);
}

/** Leaves out totals, repeated names, a row of units, and the remarks under the table. */
function selectDataRows({ rows, names }: CsvTable, x: number): CsvRow[] {
  const isRemark = (row: CsvRow) => row.length === 1 && (row.followsEmptyRow || remark.test(cellAt(row, 0)));
  const lastWithValues = rows.findLastIndex(({ length }) => length > 1);
  const end = rows.findIndex((row, index) => index > lastWithValues && isRemark(row));
  const isTotal = (row: CsvRow) => totalLabel.test(cellAt(row, x)) || totalLabel.test(row.cells.find(Boolean) ?? "");
  const isHeader = (row: CsvRow) => names.every((name, column) => cellAt(row, column) === name);
  const isUnits = (row: CsvRow) =>
    row === rows[0] && row.length > 1 && row.cells.every((cell) => /^([([]\D+[)\]]|[\p{Sc}%-]?)$/u.test(cell));
  const kept = rows
    .slice(0, end < 0 ? undefined : end)
    .filter((row) => !isTotal(row) && !isHeader(row) && !isUnits(row));
  // A sum is often left without a label.
  const last = kept.at(-1);
  return last && !cellAt(last, x) ? kept.slice(0, -1) : kept;
}

/** Reads the columns of one file. Its methods throw `DataError`. */
class ColumnReader {
  private readonly table: CsvTable;
  private readonly rows: CsvRow[];
  private readonly path: string;
  private readonly decimal: DecimalMark | undefined;

  constructor(table: CsvTable, rows: CsvRow[], path: string, decimal: DecimalMark | undefined) {
    this.table = table;
    this.rows = rows;
    this.path = path;
    this.decimal = decimal;
  }

  series(column: number): ChartSeries {
    const name = oneLine(this.table.names[column] ?? "");
    const mark = this.decimalMarkOf(column);
    const values = this.rows.map((row) => {
      const cell = cellAt(row, column);
      const amount = splitAmount(cell);
      const value = isMissing(cell) ? null : amount && toNumber(amount, mark);
      if (value !== undefined) return value;
      const cause = `"${oneLine(cell).slice(0, 40)}" in the column ${quoteColumnName(name)} is not a number`;
      throw new DataError(`${cause}${amount ? ` with a decimal ${mark}` : ""}.`, this.path, row.line);
    });
    if (values.every((value) => value === null))
      throw new DataError(`the column ${quoteColumnName(name)} has no numbers.`, this.path);
    return { name, unit: this.unitOf(column), values };
  }

  axis(column: number): ChartAxis {
    const labels = this.cellsOf(column).map(oneLine);
    const axis = { name: oneLine(this.table.names[column] ?? ""), unit: NO_UNIT, labels };
    const times = readDates(labels);
    if (times) return { ...axis, scale: "time", values: times };
    const mark = findDecimalMark(labels) ?? "point";
    const isNumber = (label: string) => {
      const amount = splitAmount(label);
      return amount && toNumber(amount, mark) !== undefined;
    };
    if (labels.every(isNumber)) {
      const { unit, values } = this.series(column);
      return { ...axis, scale: "number", unit, values: values.map(Number) };
    }
    const filled = labels.filter((label) => !isMissing(label));
    // One gap must not turn a column of numbers or dates into evenly spaced words.
    const gap = this.rows[labels.findIndex(isMissing)];
    if (gap && (readDates(filled) || filled.every(isNumber)))
      throw new DataError(`this row has nothing in the column ${quoteColumnName(axis.name)}.`, this.path, gap.line);
    return { ...axis, scale: "category", values: [...labels.keys()] };
  }

  private cellsOf(column: number): string[] {
    return this.rows.map((row) => cellAt(row, column));
  }

  private unitOf(column: number): ChartUnit {
    const amounts = this.rows.map((row) => ({ row, ...(splitAmount(cellAt(row, column)) ?? NO_UNIT) }));
    const signed = amounts.filter(({ prefix, suffix }) => prefix || suffix);
    const { prefix, suffix } = signed[0] ?? NO_UNIT;
    const other = signed.find((each) => (each.prefix + each.suffix).trim() !== (prefix + suffix).trim());
    if (!other) return { prefix, suffix };
    const cause = `"${cellAt(other.row, column)}" is not in ${(prefix + suffix).trim()}, as the cells above it are.`;
    throw new DataError(cause, this.path, other.row.line);
  }

  /** `1.234` can be read in two ways. The column's other cells decide, then the file's, and then its separator. */
  private decimalMarkOf(column: number): DecimalMark {
    const { delimiter } = this.table;
    const unclear = this.rows.find((row) => /[.,]/.test(splitAmount(cellAt(row, column))?.numeral ?? ""));
    if (this.decimal || !unclear) return this.decimal ?? "point";
    const mark = findDecimalMark(this.cellsOf(column)) ?? findDecimalMark(this.rows.flatMap(({ cells }) => cells));
    if (mark) return mark;
    const cell = cellAt(unclear, column);
    // Where the comma is the decimal mark, spreadsheets separate with semicolons.
    if (delimiter === ";" && cell.includes(",")) return "comma";
    if (delimiter === "," || (delimiter !== ";" && cell.includes("."))) return "point";
    const cause = `"${cell}" can be read in two ways. Add decimal=point or decimal=comma to the command.`;
    throw new DataError(cause, this.path, unclear.line);
  }
}

/** Reads the columns that a `.chart` command names. */
export function readChartData({ path, text }: IncludedFile, options: ChartOptions): Omit<Chart, "kind"> {
  try {
    const table = readCsvTable(text, path, [options.x, ...options.y].filter(Boolean));
    const x = findColumn(options.x, "x", table, path);
    const columns = (options.y.length > 0 ? options.y : [""]).map((name) => findColumn(name, "y", table, path));
    const rows = selectDataRows(table, x);
    if (rows.length === 0) throw new DataError("there are no rows of data under the names of the columns.", path);
    if (rows.length > MAX_ROWS) throw new DataError(`a chart can show ${MAX_ROWS} rows at most.`, path);
    const reader = new ColumnReader(table, rows, path, options.decimal);
    const description = options.description ?? table.title;
    const series = columns.map((column) => reader.series(column));
    return { ...(description && { description }), x: reader.axis(x), series };
  } catch (error) {
    throw error instanceof DataError ? new DocumentError("bad-data", error.message) : error;
  }
}
