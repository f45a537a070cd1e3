import type { BookLayout, BookPlan, PageNumbering } from "../../../../server/protocol/book.ts";
import { create, queryAll } from "../../dom.ts";
import { loadAllContent } from "../load-content.ts";
import { arrangeBook, type Chapter } from "./arrange.ts";
import { addBookmarks } from "./bookmarks.ts";
import { markBreaks } from "./breaks.ts";
import { fitBlocks } from "./fit.ts";
import { PageNumbers } from "./page-numbers.ts";
import { runningHeadsCss } from "./running-heads.ts";
import { numberIndex, type PrintedTerm, prepareIndex } from "./term-index.ts";
import { makePaperWhite } from "./white-paper.ts";

let book: { plan: BookPlan; chapters: Chapter[]; index: PrintedTerm[] } | undefined;
const heads = create("style");

/** Our rules come before the theme's and the author's, which can then override them. */
function addStylesheet(): void {
  const link = create("link", { rel: "stylesheet", href: "/-/static/styles/book.css" });
  const ours = queryAll(document, 'link[href^="/-/static/styles/"]').at(-1);
  if (ours) ours.after(link);
  else document.head.prepend(link);
}

/** Makes an article's page into a book without page numbers. */
export async function layOutBook(plan: BookPlan): Promise<BookLayout> {
  document.documentElement.classList.add("book");
  addStylesheet();
  document.head.append(heads);
  makePaperWhite();
  book = { plan, chapters: arrangeBook(), index: prepareIndex(plan.marks) };
  const bookmarks = addBookmarks();
  // A PDF names only the anchors that some link leads to, though that link may be hidden.
  const ids = [...book.chapters, ...bookmarks, ...plan.marks].map(({ id }) => id);
  document.body.append(create("div", { hidden: true }, ...ids.map((id) => create("a", { href: `#${id}` }))));
  await loadAllContent(2000);
  fitBlocks();
  markBreaks();
  return { bookmarks, hasMarginBoxes: "CSSMarginRule" in window };
}

/** Writes the page numbers into the contents, the index and the margins. Returns the length of the front matter. */
export function numberBook(numbering: PageNumbering): number {
  if (!book) throw new Error("The book is not laid out.");
  const numbers = new PageNumbers(numbering, book.chapters);
  for (const slot of queryAll(document, ".contents a > .page-number")) {
    const page = numbers.pageOf(slot.closest("a")?.hash.slice(1) ?? "");
    slot.textContent = page === undefined ? "" : numbers.labelOf(page);
  }
  numberIndex(book.index, numbers);
  heads.textContent = runningHeadsCss(book.plan.shortTitle, book.chapters, numbers);
  return numbers.frontPages;
}
