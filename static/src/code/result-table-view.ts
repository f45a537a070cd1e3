import { NULL_CELL, type ResultTable } from "../../../server/protocol/result-table.ts";
import { create } from "../dom.ts";

/** Draws a query's result. `render/document/recorded-output.ts` makes the same elements for `-output`. */
export function createResultTable({ columns, rows, note }: ResultTable): HTMLElement {
  const alignOf = (index: number) => (columns[index]?.isNumeric ? "right" : undefined);
  const header = columns.map(({ name }, index) => create("th", { scope: "col", align: alignOf(index) }, name));
  const createCell = (cell: string | null, index: number) =>
    create("td", { align: alignOf(index) }, cell ?? create("em", {}, NULL_CELL));
  const body = rows.map((row) => create("tr", {}, ...row.map(createCell)));
  const table = create("table", {}, create("thead", {}, create("tr", {}, ...header)), create("tbody", {}, ...body));
  return create("div", { class: "result-table" }, table, create("p", {}, note));
}
