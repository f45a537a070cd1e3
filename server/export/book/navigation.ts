import type { Bookmark } from "../../protocol/book.ts";
import { openPdf } from "./read-pdf.ts";

interface OutlineItem {
  number: number;
  level: number;
  entries: string;
  children: OutlineItem[];
}

const formatText = (text: string) => `<FEFF${Buffer.from(text, "utf16le").swap16().toString("hex")}>`;

/** Chromium's own bookmarks lack the space at each place where a heading wraps, so we write them ourselves. */
function createOutline(bookmarks: readonly Bookmark[], firstNumber: number): Map<number, string> {
  const root: OutlineItem = { number: firstNumber, level: 0, entries: "/Type /Outlines", children: [] };
  let ancestors = [root];
  for (const [index, { id, title, level }] of bookmarks.entries()) {
    const entries = `/Title ${formatText(title)} /Dest /${id}`;
    const item = { number: firstNumber + index + 1, level, entries, children: [] };
    ancestors = ancestors.filter((each) => each.level < level);
    ancestors.at(-1)?.children.push(item);
    ancestors.push(item);
  }
  const objects = new Map<number, string>();
  const add = (item: OutlineItem, relatives: Record<string, OutlineItem | undefined>) => {
    const { children } = item;
    const links = Object.entries({ ...relatives, First: children[0], Last: children.at(-1) });
    const references = links.flatMap(([name, target]) => (target ? `/${name} ${target.number} 0 R` : []));
    // A negative count means that the item starts closed.
    const count = children.length > 0 ? `/Count ${item === root ? "" : "-"}${children.length}` : "";
    objects.set(item.number, `<<${item.entries} ${references.join(" ")} ${count}>>`);
    for (const [index, child] of children.entries())
      add(child, { Parent: item, Prev: children[index - 1], Next: children[index + 1] });
  };
  add(root, {});
  return objects;
}

/**
 * Returns an update to append to a PDF. It adds the bookmarks, and has a viewer number the pages as they are printed:
 * in Roman numerals up to `frontPages`, and from 1 after them.
 */
export function createNavigation(pdf: Buffer, bookmarks: readonly Bookmark[], frontPages: number): Buffer {
  const { trailer, tableStart, size, root, catalog } = openPdf(pdf);
  const outline = createOutline(bookmarks, size);
  const labels = `${frontPages > 0 ? "0 <</S /r>> " : ""}${frontPages} <</S /D>>`;
  const additions = `/PageLabels <</Nums [${labels}]>>\n/Outlines ${size} 0 R\n/PageMode /UseOutlines\n`;
  let body = "\n";
  let table = "xref\n0 1\n0000000000 65535 f \n";
  for (const [number, text] of [[root, catalog.replace("<<", `<<${additions}`)], ...outline]) {
    table += `${number} 1\n${String(pdf.length + body.length).padStart(10, "0")} 00000 n \n`;
    body += `${number} 0 obj\n${text}\nendobj\n`;
  }
  const dictionary = trailer.replace(/\/Size \d+/, `/Size ${size + outline.size}\n/Prev ${tableStart}`);
  return Buffer.from(
    `${body}${table}trailer\n${dictionary}\nstartxref\n${pdf.length + body.length}\n%%EOF\n`,
    "latin1",
  );
}
