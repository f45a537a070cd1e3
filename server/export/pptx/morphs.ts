import { serializeOuter } from "parse5";
import { childElements, classesOf, descendants, type Element, HtmlDocument, remove } from "../html-document.ts";

/** Another tool's deck may have a class of its own with this name. */
const isMorph = (element: Element) =>
  classesOf(element).includes("morph") && childElements(element).some((child) => classesOf(child).includes("piece"));

function findMorphs(article: Element): Element[] {
  const content = childElements(article).filter((child) => classesOf(child).includes("content"));
  return content.flatMap((part) => descendants(part)).filter(isMorph);
}

/** Returns a slide once for each piece of a `.morph` on it, since the pieces share one place. */
export function splitAtMorphs(article: Element): Element[] {
  const lastPieces = findMorphs(article).map((morph) => childElements(morph).length - 1);
  if (lastPieces.length === 0) return [article];
  const count = lastPieces.reduce((sum, last) => sum + Math.max(0, last), 1);
  const html = serializeOuter(article);
  return Array.from({ length: count }).flatMap((_, step) => {
    const copy = new HtmlDocument(html).findByTag("article").slice(0, 1);
    let remaining = step;
    for (const morph of copy.flatMap(findMorphs)) {
      const pieces = childElements(morph);
      const shown = Math.min(remaining, pieces.length - 1);
      for (const [index, piece] of pieces.entries()) if (index !== shown) remove(piece);
      remaining -= shown;
    }
    return copy;
  });
}
