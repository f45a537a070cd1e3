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

function measureOverflow(box: HTMLElement): number {
  return box.clientWidth / box.scrollWidth;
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

  const boxes = queryAll(document, ".prose :is(.table, .formula.display, table:not(.table > *))");
  for (const { box, scale } of boxes.map((box) => ({ box, scale: measureOverflow(box) }))) {
    if (!(scale < 1)) continue;
    box.style.zoom = String(Math.max(scale * 0.99, box.matches(".formula") ? 0 : LEAST_TABLE_SCALE));
    box.classList.toggle("too-wide", scale < LEAST_TABLE_SCALE);
  }
}
