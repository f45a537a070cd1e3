import type { PanelRect } from "../../../server/protocol/snippet.ts";
import { clamp } from "../clamp.ts";
import { queryAll } from "../dom.ts";

export const MIN_SIZE = { width: 0.26, height: 0.18 };
/** The distances to the slide's edges and its content. `bottom` leaves the slide's number and the toolbar clear. */
const MARGIN = { side: 0.02, gap: 0.02, bottom: 0.085 };
const MIN_USEFUL_HEIGHT = 0.42;

export function clampToSlide(rect: PanelRect): PanelRect {
  const width = clamp(rect.width, MIN_SIZE.width, 1);
  const height = clamp(rect.height, MIN_SIZE.height, 1);
  return { left: clamp(rect.left, 0, 1 - width), top: clamp(rect.top, 0, 1 - height), width, height };
}

/**
 * Returns the x coordinate at which the longest line ends. It measures text, because the line elements are all as wide
 * as the box.
 */
function measureTextRight(code: HTMLElement): number {
  const lines = code.querySelector("pre.editor:not([hidden])") ?? code.querySelector("pre") ?? code;
  const texts = document.createTreeWalker(lines, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  let edge = 0;
  while (texts.nextNode()) {
    range.selectNode(texts.currentNode);
    edge = Math.max(edge, range.getBoundingClientRect().right);
  }
  return edge;
}

/**
 * Chooses where a panel opens: under the slide's content if there is room, or else beside the code, covering as little
 * of it as possible.
 */
export function findFreeRect(code: HTMLElement, slide: HTMLElement): PanelRect {
  const frame = slide.getBoundingClientRect();
  const x = (edge: number) => (edge - frame.left) / (frame.width || 1);
  const y = (edge: number) => (edge - frame.top) / (frame.height || 1);
  const box = code.getBoundingClientRect();
  const bottom = 1 - MARGIN.bottom;
  // The code's recorded output is hidden while its panel is open, so the panel takes that room.
  const contents = queryAll(slide, ":scope > .content > :not(.footnotes)")
    .filter((part) => part !== code.nextElementSibling || !part.matches(".recorded-output"))
    .map((part) => part.getBoundingClientRect().bottom);
  const below = y(Math.max(box.bottom, ...contents)) + MARGIN.gap;
  if (bottom - below >= 0.24) {
    return clampToSlide({ left: x(box.left), top: below, width: x(box.right) - x(box.left), height: bottom - below });
  }

  const isOnTheRight = x(box.left) > 0.45;
  const left = isOnTheRight ? MARGIN.side : clamp(x(measureTextRight(code)) + MARGIN.side, 0.45, 0.6);
  const width = (isOnTheRight ? x(box.left) : 1) - MARGIN.side - left;
  // The code's buttons stay in reach: the panel ends above them, or starts below them.
  const tools = (code.querySelector(".code-tools") ?? code).getBoundingClientRect();
  const end = Math.min(bottom, y(tools.top) - MARGIN.gap / 2);
  if (end < MIN_USEFUL_HEIGHT) {
    const top = y(box.bottom) + MARGIN.gap;
    return clampToSlide({ left, top, width, height: bottom - top });
  }
  const top = clamp(y(box.top), MARGIN.gap, end - MIN_USEFUL_HEIGHT);
  return clampToSlide({ left, top, width, height: end - top });
}
