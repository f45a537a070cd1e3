import { queryAll } from "../../dom.ts";

/** Below this scale a listing is hard to read, so its longest lines wrap instead. */
const LEAST_CODE_SCALE = 0.72;
const LEAST_TABLE_SCALE = 0.6;

/** Returns the scale at which no line of a listing wraps. */
function measureCode(pre: HTMLElement): number {
  const { paddingLeft, paddingRight } = getComputedStyle(pre);
  const padding = Number.parseFloat(paddingLeft) + Number.parseFloat(paddingRight);
  const text = document.createRange();
  text.selectNodeContents(pre);
  return (pre.clientWidth - 1) / (text.getBoundingClientRect().width + padding);
}

/** Returns the blocks that are wider than their room, each with the scale at which it fits. */
function findTooWide(selector: string) {
  return queryAll(document, selector).flatMap((box) => {
    const room = Math.min(box.clientWidth, box.parentElement?.clientWidth || box.clientWidth);
    return box.scrollWidth > room + 1 && room > 0 ? { box, scale: (0.99 * room) / box.scrollWidth } : [];
  });
}

/** Paper cannot scroll, so this shrinks what is too wide. */
export function fitBlocks(): void {
  const root = document.documentElement;
  // All blocks are measured before any is changed, so that the book is laid out only once for each kind.
  root.classList.add("measuring");
  const listings = queryAll(document, ".prose pre:not(td *)").map((pre) => ({ pre, scale: measureCode(pre) }));
  root.classList.remove("measuring");
  for (const { pre, scale } of listings) {
    if (scale < 0.995) pre.style.setProperty("--fit", String(scale < LEAST_CODE_SCALE ? 0.85 : scale));
  }

  for (const { box, scale } of findTooWide(".prose :is(.table, table:not(.table > *))")) {
    box.style.zoom = String(Math.max(scale, LEAST_TABLE_SCALE));
    box.classList.toggle("too-wide", scale < LEAST_TABLE_SCALE);
  }
  // For a formula or raw HTML that is too wide, the browser would shrink every page of the book.
  for (const selector of [".prose .formula.display", ".prose > section > :not(.table, table)"]) {
    for (const { box, scale } of findTooWide(selector)) box.style.zoom = String(scale);
  }
}
