import { create } from "../dom.ts";
import { type LineToken, matchTokens } from "./match-tokens.ts";

interface PlacedToken extends LineToken {
  style: { translate: string; color: string; fontWeight: string; lineHeight: string };
}

const DURATION_MS = 700;
/** More would not move smoothly, so such code is just replaced. */
const MAX_TOKENS = 1500;
const tokenPattern = /[\p{L}\p{M}\p{N}_]+|[^\s\p{L}\p{M}\p{N}_][\p{M}\p{EMod}]*(?:\u200d\S\p{M}*)*/gu;

/** Returns the element with the lines that a piece shows, which is the editor if the code was edited. */
function findLines(piece: Element): HTMLElement | null {
  return piece.querySelector(".code > .editor:not([hidden])") ?? piece.querySelector(".code > pre");
}

/** Measures each token in the frame's own pixels, which the stage scales. A hidden piece is still laid out. */
function measureTokens(lines: HTMLElement, frame: HTMLElement): PlacedToken[] {
  const origin = frame.getBoundingClientRect();
  const scale = origin.width / frame.offsetWidth;
  const [texts, range] = [document.createTreeWalker(lines, NodeFilter.SHOW_TEXT), new Range()];
  const tokens: PlacedToken[] = [];
  let [line, lineBottom] = [0, Number.NEGATIVE_INFINITY];
  while (texts.nextNode() && tokens.length <= MAX_TOKENS) {
    const node = texts.currentNode;
    const { color, fontWeight } = getComputedStyle(node.parentElement ?? lines);
    for (const { 0: text, index } of node.textContent?.matchAll(tokenPattern) ?? []) {
      range.setStart(node, index);
      range.setEnd(node, index + text.length);
      const { left, top, bottom, height } = range.getBoundingClientRect();
      if (top + height / 2 > lineBottom) [line, lineBottom] = [line + 1, bottom];
      const translate = `${(left - origin.left) / scale}px ${(top - origin.top) / scale}px`;
      tokens.push({ text, line, style: { translate, color, fontWeight, lineHeight: `${height / scale}px` } });
    }
  }
  return tokens;
}

/**
 * Moves the tokens that two pieces share from their old places to their new ones, and fades the others. Copies of them
 * move, above the new piece, whose own text is clear meanwhile. Returns a function that skips to the end.
 */
export function glide(from: Element, to: Element): (() => void) | undefined {
  const [oldLines, newLines] = [findLines(from), findLines(to)];
  const frame = newLines?.parentElement;
  if (!oldLines || !newLines || !frame?.offsetWidth) return undefined;
  const [before, after] = [measureTokens(oldLines, frame), measureTokens(newLines, frame)];
  if (Math.max(before.length, after.length) > MAX_TOKENS) return undefined;

  const layer = create("div", { class: "gliding", "aria-hidden": "true", "data-ui": true });
  const { fontFamily, fontSize } = getComputedStyle(newLines);
  Object.assign(layer.style, { fontFamily, fontSize });
  frame.append(layer);
  /** Animates a copy of a token between two fractions of the whole duration. */
  const animate = ({ text, style }: PlacedToken, frames: Keyframe[], start: number, end: number) => {
    const copy = layer.appendChild(create("span", {}, text));
    Object.assign(copy.style, style);
    const timing = { delay: start * DURATION_MS, duration: (end - start) * DURATION_MS };
    copy.animate(frames, { ...timing, easing: "cubic-bezier(0.6, 0, 0.25, 1)", fill: "both" });
  };
  const origins = matchTokens(before, after);
  const kept = new Set(origins.values());
  for (const token of before) if (!kept.has(token)) animate(token, [{ opacity: 1 }, { opacity: 0 }], 0, 0.3);
  for (const token of after) {
    const origin = origins.get(token);
    const places = origin && [origin, token].map(({ style: { translate, color } }) => ({ translate, color }));
    if (places) animate(token, places, 0.1, 0.8);
    else animate(token, [{ opacity: 0 }, { opacity: 1 }], 0.6, 1);
  }
  const clock = layer.animate([], DURATION_MS);
  clock.onfinish = () => layer.remove();
  return () => layer.remove();
}
