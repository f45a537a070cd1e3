import type { Deck } from "./deck.ts";
import { subsections, walk } from "./walk.ts";

/** This is about 5,000 words of English, or a dozen pages. */
const LEAST_CHARACTERS = 30_000;
const LEAST_CHAPTERS = 3;

/** Tells whether an article is read as a book: it is a long document, or has that much text in several sections. */
export function isBook(deck: Deck): boolean {
  if (deck.kind !== "article") return false;
  if (deck.isLong) return true;
  if (subsections(deck).length < LEAST_CHAPTERS) return false;
  let characters = 0;
  walk(deck, (node) => {
    if (node.type === "text" || node.type === "inlineCode") characters += node.value.length;
    return node.type !== "note";
  });
  return characters >= LEAST_CHARACTERS;
}
