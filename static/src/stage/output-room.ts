// Fitting a slide and placing an output panel on it must agree on the room that the panel needs. All is in slide units.

/** This is room for a panel of two lines under its code, so that a short run moves nothing. */
export const OUTPUT_ROOM = 135;
/** With less free height than this, a panel opens over the empty side of its code's box, if that is as wide as this. */
export const MIN_ROOM_FOR_OUTPUT = 190;
export const MIN_WIDTH_BESIDE = 440;

/**
 * Returns the x coordinate at which the longest line ends. It measures text, because the line elements are all as wide
 * as the box.
 */
export function measureTextRight(code: HTMLElement): number {
  const lines = code.querySelector("pre.editor:not([hidden])") ?? code.querySelector("pre") ?? code;
  const texts = document.createTreeWalker(lines, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  let edge = Math.max(
    0,
    ...Array.from(lines.querySelectorAll(".callout"), (mark) => mark.getBoundingClientRect().right),
  );
  while (texts.nextNode()) {
    range.selectNode(texts.currentNode);
    // The line break after a highlight has no width, and stands at the far side of the box.
    for (const { width, right } of range.getClientRects()) if (width > 1) edge = Math.max(edge, right);
  }
  return edge;
}
