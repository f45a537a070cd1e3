// Chromium has neither `target-counter()` nor `string-set`. So a book is printed, the page of each anchor is read from
// the PDF, and the book is printed again with those numbers, until they are the ones that it has.
import { buffer } from "node:stream/consumers";
import { isDeepStrictEqual } from "node:util";
import type { Deck } from "../../deck/deck.ts";
import { formatNumeral } from "../../deck/numerals.ts";
import { titleText } from "../../deck/plain-text.ts";
import { findAll } from "../../deck/walk.ts";
import type { BookLayout, BookPlan } from "../../protocol/book.ts";
import type { ExportJob } from "../job.ts";
import type { OpenDocument } from "../open-document.ts";
import { printToPdf } from "../print.ts";
import { createNavigation } from "./navigation.ts";
import { readPagination } from "./read-pdf.ts";

const MOST_PRINTS = 5;
const PAPER = { preferCSSPageSize: true, generateDocumentOutline: false };

function planBook(deck: Deck): BookPlan {
  const marks = findAll(deck, "indexTerm").flatMap(({ term, subterm, isPrimary = false, attributes }) =>
    attributes?.id ? { id: attributes.id, key: JSON.stringify([term, subterm]), isPrimary } : [],
  );
  return { shortTitle: deck.titleBlock?.abbrev || titleText(deck), marks };
}

/** Prints an article as a book. */
export async function printBook(page: OpenDocument, { deck, warn }: Pick<ExportJob, "deck" | "warn">) {
  // The page measures its listings and tables as they will be on paper.
  await page.send("Emulation.setEmulatedMedia", { media: "print" });
  const { bookmarks, hasMarginBoxes } = await page.call<BookLayout>("layOutBook", planBook(deck));
  if (!hasMarginBoxes) warn("The pages have no numbers or running heads, which need version 131 of the browser.");
  // Tags move nothing, and take much of the time.
  let assumed = readPagination(await buffer(printToPdf(page, { ...PAPER, generateTaggedPDF: false })));
  for (let prints = 2; ; prints++) {
    const numerals = Array.from({ length: assumed.pageCount }, (_, index) => formatNumeral(index + 1, "i"));
    const frontPages = await page.call<number>("numberBook", { ...assumed, numerals });
    const pdf = await buffer(printToPdf(page, PAPER));
    const actual = readPagination(pdf);
    const isSettled = isDeepStrictEqual(actual, assumed);
    if (!isSettled && prints === MOST_PRINTS) warn("The pages keep moving, so some page numbers may be wrong.");
    if (isSettled || prints === MOST_PRINTS) return [pdf, createNavigation(pdf, bookmarks, frontPages)];
    assumed = actual;
  }
}
