import { titleOf } from "./slideshow.ts";

export const normalize = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Returns the word at which a slide has shown every word of the query. Its number and title need no showing. */
export function findMatch(slide: HTMLElement, index: number, query: string): Range | undefined {
  let seen = normalize(`${index + 1} ${titleOf(slide)} `);
  const words = normalize(query).split(/\s+/);
  const hasAll = (text: string) => words.every((word) => text.includes(word));
  if (hasAll(seen)) return undefined;
  const texts = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    // One text node can be a whole listing, and much taller than the slide.
    for (const { 0: piece, index: start } of texts.currentNode.textContent?.matchAll(/\S+|\s+/g) ?? []) {
      seen += normalize(piece);
      if (!hasAll(seen)) continue;
      const range = new Range();
      range.setStart(texts.currentNode, start);
      range.setEnd(texts.currentNode, start + piece.length);
      return range;
    }
  }
  return undefined;
}
