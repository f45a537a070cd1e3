import type { IndexMark } from "../../../../server/protocol/book.ts";
import { create, queryAll } from "../../dom.ts";
import type { PageNumbers } from "./page-numbers.ts";

export interface PrintedTerm {
  /** The element that holds the line's page numbers. */
  slot: HTMLElement;
  marks: IndexMark[];
}

/** Puts a letter above each group of terms, if there are enough of them for that to help. */
function addLetters(list: HTMLElement): void {
  if (list.children.length < 30) return;
  let previous = "";
  for (const item of queryAll(list, ":scope > li")) {
    const letter = /^\p{Script=Latin}/u.exec(item.textContent?.normalize("NFD") ?? "")?.[0].toUpperCase() ?? "";
    if (letter && letter !== previous) item.dataset.letter = letter;
    previous = letter;
  }
}

/** Replaces the links to sections in the index with room for page numbers. Those links name only a section's first mark. */
export function prepareIndex(marks: readonly IndexMark[]): PrintedTerm[] {
  const keys = new Map(marks.map(({ id, key }) => [`#${id}`, key]));
  for (const list of queryAll(document, ".index > ul")) addLetters(list);
  return queryAll(document, ".index li").flatMap((item) => {
    const key = keys.get(item.querySelector<HTMLAnchorElement>(":scope > a, :scope > strong > a")?.hash ?? "");
    const text = item.firstChild?.textContent?.trim() ?? "";
    const own = marks.filter((mark) => mark.key === key);
    // The guess takes about as much room as the numbers will, which often saves a print.
    const slot = create("span", {}, ", 00".repeat(own.length));
    const line = create("p", {}, key ? text.replace(/:$/, "") : text, slot);
    item.replaceChildren(line, ...queryAll(item, ":scope > ul"));
    return key ? { slot, marks: own } : [];
  });
}

/** Lists each term's pages once and in order, with its main places in bold. */
export function numberIndex(lines: readonly PrintedTerm[], numbers: PageNumbers): void {
  for (const { slot, marks } of lines) {
    const pages = new Map<number, IndexMark>();
    for (const mark of marks) {
      const page = numbers.pageOf(mark.id);
      if (page !== undefined && (mark.isPrimary || !pages.has(page))) pages.set(page, mark);
    }
    const links = [...pages]
      .sort(([a], [b]) => a - b)
      .flatMap(([page, { id, isPrimary }]) => {
        const link = create("a", { href: `#${id}` }, numbers.labelOf(page));
        return [", ", isPrimary ? create("strong", {}, link) : link];
      });
    slot.replaceChildren(...links);
  }
}
