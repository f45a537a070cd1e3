import { queryAll } from "../dom.ts";

/** Text may pass the slide's edge by this share of the slide, as the box of a line is higher than its letters. */
const TOLERANCE = 0.006;

/** Tells whether an element is where the deck's author has put it by coordinates, or in a box that clips or scrolls. */
function isPlacedByAuthor(element: Element | null, section: Element): boolean {
  for (let each = element; each && each !== section; each = each.parentElement) {
    const { position, overflowY } = getComputedStyle(each);
    if (/absolute|fixed/.test(position)) return true;
    if (
      overflowY !== "visible" &&
      each.scrollHeight > each.clientHeight + 4 &&
      each.clientHeight < section.clientHeight * 0.7
    )
      return true;
  }
  return false;
}

/**
 * Returns a function that tells whether all the text and the pictures of another tool's slide are within it. Its
 * decorations often reach past the edge on purpose, so the size of its boxes does not tell.
 */
export function createCanvasCheck(slide: HTMLElement, section: HTMLElement): () => boolean {
  const texts = document.createTreeWalker(section, NodeFilter.SHOW_TEXT);
  const parts: (Range | Element)[] = queryAll(section, "img, video, .diagram > svg").filter(
    (picture) => !isPlacedByAuthor(picture, section) && picture.clientHeight < section.clientHeight * 0.98,
  );
  while (texts.nextNode()) {
    const { textContent, parentElement } = texts.currentNode;
    if (!textContent?.trim() || parentElement?.closest("svg, math, [data-ui]")) continue;
    if (isPlacedByAuthor(parentElement, section)) continue;
    const range = new Range();
    range.selectNode(texts.currentNode);
    parts.push(range);
  }
  return () => {
    const frame = slide.getBoundingClientRect();
    const margin = frame.width * TOLERANCE;
    return parts.every((part) => {
      const { top, bottom, left, right, width } = part.getBoundingClientRect();
      const beyond = Math.max(frame.top - top, bottom - frame.bottom, frame.left - left, right - frame.right);
      return width === 0 || beyond <= margin;
    });
  };
}
