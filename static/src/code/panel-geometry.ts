import type { PanelRect } from "../../../server/protocol/snippet.ts";
import { clamp } from "../clamp.ts";
import { MIN_ROOM_FOR_OUTPUT, MIN_WIDTH_BESIDE, measureTextRight } from "../stage/output-room.ts";
import { SLIDE_HEIGHT } from "../stage/slide-units.ts";

export const MIN_SIZE = { width: 0.26, height: 0.13 };
/** These are in slide units. A panel's bar and one line take 90, and each further line 30. */
const heights = { least: 150, ample: 270 };
const GAP = 12;
/** This leaves the slide's number and the toolbar clear. */
const BOTTOM = 640;

export function clampToSlide(rect: PanelRect): PanelRect {
  const width = clamp(rect.width, MIN_SIZE.width, 1);
  const height = clamp(rect.height, MIN_SIZE.height, 1);
  return { left: clamp(rect.left, 0, 1 - width), top: clamp(rect.top, 0, 1 - height), width, height };
}

/**
 * Where a panel stands that the user has not moved, and how high it may become, in slide units. The slide makes room
 * for one that is `under` or `beside` its code. One that is `inside` lies over the empty side of the code's box.
 */
export interface Dock {
  side: "under" | "beside" | "inside";
  maxHeight: number;
}

/** Returns the box of a slide's code, and of what is in it, in slide units. */
function measureCode(code: HTMLElement, slide: HTMLElement) {
  const frame = slide.getBoundingClientRect();
  const scale = SLIDE_HEIGHT / (frame.height || 1);
  const x = (edge: number) => (edge - frame.left) * scale;
  const y = (edge: number) => (edge - frame.top) * scale;
  const boxOf = (part: Element | null) => {
    const { left, right, top, bottom } = (part ?? code).getBoundingClientRect();
    return { left: x(left), right: x(right), top: y(top), bottom: y(bottom) };
  };
  const [tools, room] = [boxOf(code.querySelector(".code-tools")), boxOf(code.querySelector(".output-room"))];
  return { ...boxOf(code), tools, room, textRight: x(measureTextRight(code)) };
}

/** The code's recorded output is hidden while its panel is open, so the panel takes that room. */
export function measureRecordedOutput(code: HTMLElement): number {
  const next = code.nextElementSibling;
  return next instanceof HTMLElement && next.matches(".recorded-output") ? next.offsetHeight : 0;
}

/** Chooses where a panel opens, by the free room that the slide has as it is shown, and would have at its plain size. */
export function chooseDock(code: HTMLElement, slide: HTMLElement, isPreview: boolean): Dock {
  const [room = 0, plainRoom = 0] = (slide.dataset.room ?? "")
    .split(" ")
    .map((free) => Number(free) + measureRecordedOutput(code));
  const { left, right, top, bottom, textRight, tools } = measureCode(code, slide);
  const growth = Math.max(1, Number(slide.style.getPropertyValue("--fit")));
  const isNarrow = (textRight - left) / growth < (right - left) / 2 && right - left > 2 * MIN_WIDTH_BESIDE;
  if (isPreview && isNarrow) return { side: "beside", maxHeight: Math.min(bottom - top + room, BOTTOM - 160) };

  const heightInside = Math.min(tools.top, BOTTOM) - Math.max(top, 0) - 2 * GAP;
  const fitsInside = right - textRight - 3 * GAP >= MIN_WIDTH_BESIDE && heightInside >= heights.least;
  if ((fitsInside && plainRoom < MIN_ROOM_FOR_OUTPUT) || slide.dataset.fit === "scrolls") {
    return { side: "inside", maxHeight: Math.max(heightInside, heights.least) };
  }
  // The code keeps its size if it can, and the output scrolls.
  return { side: "under", maxHeight: Math.max(room - GAP, clamp(plainRoom - GAP, heights.least, heights.ample)) };
}

/** Returns the box of a docked panel as the slide is now laid out. Its height is the most that it may take. */
export function locateDock({ side, maxHeight }: Dock, code: HTMLElement, slide: HTMLElement): PanelRect {
  const box = measureCode(code, slide);
  const inside = {
    left: clamp(box.textRight + 2 * GAP, (box.left + box.right) / 2, box.right - GAP - MIN_WIDTH_BESIDE),
    right: box.right - GAP,
    top: clamp(box.top + GAP, GAP, BOTTOM - maxHeight),
  };
  const { left, right, top } = side === "inside" ? inside : box.room;
  const across = { left: left / slide.offsetWidth, width: (right - left) / slide.offsetWidth };
  return {
    ...clampToSlide({ ...across, top: 0, height: 1 }),
    top: top / SLIDE_HEIGHT,
    height: maxHeight / SLIDE_HEIGHT,
  };
}

/** Another tool's slide makes no room, so a panel lies over what is under its code, or else over the code's end. */
export function locateOnCanvas(code: HTMLElement, slide: HTMLElement): PanelRect {
  const { left, right, bottom } = measureCode(code, slide);
  const top = clamp(bottom + GAP, GAP, BOTTOM - heights.least);
  const across = { left: left / slide.offsetWidth, width: (right - left) / slide.offsetWidth };
  return clampToSlide({ ...across, top: top / SLIDE_HEIGHT, height: (BOTTOM - top) / SLIDE_HEIGHT });
}
