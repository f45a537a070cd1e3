import { html } from "./state.ts";

/** Slides are laid out at this height, and then scaled. A slide unit is one pixel at this size. */
export const SLIDE_HEIGHT = 700;

export function slideWidth(): number {
  return html.dataset.aspect === "4:3" ? 933 : 1244;
}

/** Converts a point in the window to slide units. */
export function toSlidePoint(slide: HTMLElement, x: number, y: number): [number, number] {
  const { left, top, height } = slide.getBoundingClientRect();
  const scale = height / SLIDE_HEIGHT;
  return [Math.round((x - left) / scale), Math.round((y - top) / scale)];
}
