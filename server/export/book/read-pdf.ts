// This file reads the PDFs that Chromium writes, which have one plain table of objects. It reads no others.
import type { Pagination } from "../../protocol/book.ts";

const XREF_ENTRY_BYTES = 20;

function capture(text: string, pattern: RegExp): string {
  const found = pattern.exec(text)?.[1];
  if (found === undefined) throw new Error("The browser's PDF has an unknown structure. Give -book=false.");
  return found;
}

export function openPdf(pdf: Buffer) {
  const textAt = (start: number, end?: number) => pdf.toString("latin1", start, end);
  const trailer = textAt(pdf.lastIndexOf("trailer"));
  const tableStart = Number(capture(trailer, /startxref\s+(\d+)/));
  const firstEntry = tableStart + capture(textAt(tableStart, tableStart + 40), /^(xref\s+0 \d+\s+)/).length;
  const readObject = (number: string) => {
    const entry = firstEntry + Number(number) * XREF_ENTRY_BYTES;
    const start = Number(textAt(entry, entry + 10));
    return textAt(pdf.indexOf("<<", start), pdf.indexOf("\nendobj", start));
  };
  const root = capture(trailer, /\/Root (\d+) 0 R/);
  const size = Number(capture(trailer, /\/Size (\d+)/));
  return { trailer: capture(trailer, /(<<.*>>)/s), tableStart, size, readObject, root, catalog: readObject(root) };
}

/** Finds the page of each anchor, which no script in a page can do. */
export function readPagination(pdf: Buffer): Pagination {
  const { readObject, catalog } = openPdf(pdf);
  const listPages = (number: string): string[] => {
    const kids = /\/Kids \[([^\]]*)\]/.exec(readObject(number))?.[1];
    return kids?.match(/\d+(?= 0 R)/g)?.flatMap(listPages) ?? [number];
  };
  const pages = new Map(listPages(capture(catalog, /\/Pages (\d+) 0 R/)).map((number, index) => [number, index]));
  const destinations = /\/Dests (\d+) 0 R/.exec(catalog)?.[1];
  const found = (destinations ? readObject(destinations) : "").matchAll(/\/([^\s/]+) \[(\d+) 0 R/g);
  const anchors = Array.from(found, ([, name = "", page = ""]): [string, number] => [
    name.replace(/#([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16))),
    pages.get(page) ?? 0,
  ]);
  return { pageCount: pages.size, anchors: anchors.sort(([a], [b]) => (a < b ? -1 : 1)) };
}
