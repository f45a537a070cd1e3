import type { Place } from "../../../server/protocol/snippet.ts";
import { all, clamp } from "../dom.ts";

const SMALLEST = { width: 0.26, height: 0.18 };
/** The space kept to the slide's edges and its content. At the bottom it leaves the slide's number and toolbar clear. */
const MARGIN = { side: 0.02, gap: 0.02, bottom: 0.085 };
const USEFUL_HEIGHT = 0.42;
const KEY_STEP = 0.02;

export function keptOnSlide(place: Place): Place {
  const width = clamp(place.width, SMALLEST.width, 1);
  const height = clamp(place.height, SMALLEST.height, 1);
  return { left: clamp(place.left, 0, 1 - width), top: clamp(place.top, 0, 1 - height), width, height };
}

/** Where the longest line ends on the screen. The elements around the lines are all as wide as the box. */
function textEdge(code: HTMLElement): number {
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

/** Under the slide's content if there is room, and else beside the code, over as little of it as can be. */
export function freePlace(code: HTMLElement, slide: HTMLElement): Place {
  const frame = slide.getBoundingClientRect();
  const x = (edge: number) => (edge - frame.left) / (frame.width || 1);
  const y = (edge: number) => (edge - frame.top) / (frame.height || 1);
  const box = code.getBoundingClientRect();
  const bottom = 1 - MARGIN.bottom;
  const contents = all(slide, ":scope > .content > :not(.footnotes)").map(
    (part) => part.getBoundingClientRect().bottom,
  );
  const below = y(Math.max(box.bottom, ...contents)) + MARGIN.gap;
  if (bottom - below >= 0.24) {
    return keptOnSlide({ left: x(box.left), top: below, width: x(box.right) - x(box.left), height: bottom - below });
  }

  const isOnTheRight = x(box.left) > 0.45;
  const left = isOnTheRight ? MARGIN.side : clamp(x(textEdge(code)) + MARGIN.side, 0.45, 0.6);
  const width = (isOnTheRight ? x(box.left) : 1) - MARGIN.side - left;
  // The code's buttons stay in reach: the panel ends above them, or starts below them.
  const tools = (code.querySelector(".code-tools") ?? code).getBoundingClientRect();
  const end = Math.min(bottom, y(tools.top) - MARGIN.gap / 2);
  if (end < USEFUL_HEIGHT) {
    const top = y(box.bottom) + MARGIN.gap;
    return keptOnSlide({ left, top, width, height: bottom - top });
  }
  const top = clamp(y(box.top), MARGIN.gap, end - USEFUL_HEIGHT);
  return keptOnSlide({ left, top, width, height: end - top });
}

export interface Movable {
  /** Undefined off the stage, where a panel stays in the flow. */
  slide(): HTMLElement | undefined;
  current(): Place;
  move(place: Place, isFinal: boolean): void;
}

export type Adjust = (place: Place, across: number, down: number) => Place;

export const moving: Adjust = (place, across, down) => ({ ...place, left: place.left + across, top: place.top + down });

/** Moves the sides that a compass point names, such as `nw`. The others stay. */
export function resizing(sides: string): Adjust {
  return ({ left, top, width, height }, across, down) => {
    const west = sides.includes("w") ? clamp(across, -left, width - SMALLEST.width) : 0;
    const north = sides.includes("n") ? clamp(down, -top, height - SMALLEST.height) : 0;
    const east = sides.includes("e") ? Math.min(across, 1 - left - width) : 0;
    const south = sides.includes("s") ? Math.min(down, 1 - top - height) : 0;
    return { left: left + west, top: top + north, width: width - west + east, height: height - north + south };
  };
}

export function dragWith(handle: HTMLElement, adjust: Adjust, panel: Movable): void {
  handle.addEventListener("pointerdown", (down) => {
    const frame = panel.slide()?.getBoundingClientRect();
    if (!frame || down.button !== 0 || (down.target as Element).closest("button, a")) return;
    down.preventDefault();
    const start = panel.current();
    const follow = ({ clientX, clientY }: PointerEvent) =>
      panel.move(adjust(start, (clientX - down.clientX) / frame.width, (clientY - down.clientY) / frame.height), false);
    handle.setPointerCapture(down.pointerId);
    handle.onpointermove = follow;
    handle.onlostpointercapture = () => {
      handle.onpointermove = null;
      panel.move(panel.current(), true);
    };
  });
}

/** Arrow keys move the panel, and with Shift they resize it. */
export function steerWith(handle: HTMLElement, panel: Movable): void {
  handle.addEventListener("keydown", (event) => {
    if (event.target !== handle || !event.key.startsWith("Arrow") || !panel.slide()) return;
    event.preventDefault();
    const step = (less: string, more: string) => KEY_STEP * (Number(event.key === more) - Number(event.key === less));
    const adjust = event.shiftKey ? resizing("se") : moving;
    panel.move(adjust(panel.current(), step("ArrowLeft", "ArrowRight"), step("ArrowUp", "ArrowDown")), true);
  });
}
