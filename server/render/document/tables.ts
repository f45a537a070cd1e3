import type { DefinitionDescription, Table, TableCell, TableRow } from "../../deck/nodes.ts";
import { element } from "../html/elements.ts";
import type { RenderContext } from "./context.ts";

/** Renders what is in a cell or a definition. Its text is a paragraph only if blocks follow. */
export function leadTextHtml({ children, blocks }: TableCell | DefinitionDescription, context: RenderContext): string {
  const text = context.inline(children);
  return blocks ? (text && element("p", {}, text)) + context.blocks(blocks) : text;
}

function rowHtml(row: TableRow, isHeader: boolean, { align }: Table, context: RenderContext): string {
  let spannedUntil = 0;
  const cells = row.children.map((cell, column) => {
    if (column < spannedUntil) return "";
    spannedUntil = column + (cell.columnSpan ?? 1);
    const attributes = {
      align: align[column] ?? undefined,
      colspan: cell.columnSpan,
      class: cell.blocks && "cell-blocks",
    };
    return element(isHeader && cell.children.length > 0 ? "th" : "td", attributes, leadTextHtml(cell, context));
  });
  return element("tr", {}, cells.join(""), row.attributes);
}

export function tableHtml(table: Table, context: RenderContext): string {
  const { children, isHeaderless, footerRows = 0, attributes } = table;
  const [head = "", ...body] = children.map((row, index) => rowHtml(row, index === 0, table, context));
  const foot = body.splice(body.length - footerRows);
  const group = (tag: string, rows: string[]) => (rows.length > 0 ? element(tag, {}, rows.join("\n")) : "");
  const rows = group("thead", isHeaderless ? [] : [head]) + group("tbody", body) + group("tfoot", foot);
  return element("div", { class: "table" }, element("table", {}, rows, attributes));
}
