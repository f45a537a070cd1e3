import type { SlideArea } from "../../../server/protocol/stage.ts";
import { clamp } from "../clamp.ts";
import { queryAll } from "../dom.ts";
import { SLIDE_HEIGHT, slideWidth, toSlidePoint } from "../stage/slide-units.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isOn, setMode } from "../stage/state.ts";
import type { StageBus } from "../sync/bus.ts";
import { showToast } from "./toast.ts";

const [MIN_ZOOM, MAX_ZOOM] = [1.3, 2.6];
const MARGIN = 28;
/** Taller code is zoomed into in parts of at most this height. */
const MAX_PART_HEIGHT = 400;

/**
 * Returns the rectangles of an element's text. The element's own box is as wide as the slide, however short the lines.
 */
function textBoxes(element: Element): DOMRect[] {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  const boxes: DOMRect[] = [];
  while (walker.nextNode()) {
    range.selectNodeContents(walker.currentNode);
    boxes.push(...range.getClientRects());
  }
  return boxes.filter(({ width }) => width > 0);
}

function boundingArea(boxes: DOMRect[], slide: HTMLElement): SlideArea {
  const edge = (pick: (...values: number[]) => number, side: "left" | "top" | "right" | "bottom") =>
    boxes.reduce((found, box) => pick(found, box[side]), boxes[0]?.[side] ?? 0);
  const [left, top] = toSlidePoint(slide, edge(Math.min, "left"), edge(Math.min, "top"));
  const [right, bottom] = toSlidePoint(slide, edge(Math.max, "right"), edge(Math.max, "bottom"));
  return [left, top, right - left, bottom - top];
}

/** Lists the areas that the Z key visits: the highlighted lines of each listing, and then all of it. */
function findCodeAreas(slide: HTMLElement): SlideArea[] {
  const listings = queryAll(slide, ".content :is(pre, .cm-content)").filter(
    (code) => !code.closest(".later, .inactive"),
  );
  return listings.flatMap((code) => {
    const marked = queryAll(code, "mark:not(.resting)").flatMap(textBoxes);
    const boxes = textBoxes(code);
    if (boxes.length === 0) return [];
    const [left, top, width, height] = boundingArea(boxes, slide);
    const count = Math.ceil(height / MAX_PART_HEIGHT);
    const parts = Array.from(
      { length: count },
      (_, at): SlideArea => [left, top + (at * height) / count, width, height / count],
    );
    const areas = marked.length > 0 && count > 1 ? [boundingArea(marked, slide), ...parts] : parts;
    return areas.filter(([, from]) => from >= 0 && from < SLIDE_HEIGHT);
  });
}

function transformFor([left, top, width, height]: SlideArea): string {
  const [fullWidth, fullHeight] = [slideWidth(), SLIDE_HEIGHT];
  const factor = clamp(
    Math.min(fullWidth / (width + 2 * MARGIN), fullHeight / (height + 2 * MARGIN)),
    MIN_ZOOM,
    MAX_ZOOM,
  );
  // Code that is too wide is shown from its start, and the view never goes beyond the slide's edges.
  const shift = (from: number, size: number, whole: number) => {
    const half = whole / factor / 2;
    return whole / 2 - clamp(Math.min(from + size / 2, from - MARGIN + half), half, whole - half);
  };
  return `scale(${factor}) translate(${shift(left, width, fullWidth)}px, ${shift(top, height, fullHeight)}px)`;
}

/** Sets up zooming, including Alt-click on any point. Returns the function that zooms to the next piece of code. */
export function setUpZoom(slideshow: Slideshow, bus: StageBus): () => void {
  let remainingAreas: SlideArea[] = [];
  const apply = (area: SlideArea | null) => {
    setMode("zoomed", area !== null);
    if (area) slideshow.root.style.setProperty("--zoom", transformFor(area));
    else slideshow.root.style.removeProperty("--zoom");
  };
  bus.on("zoom", ({ area }) => {
    slideshow.root.classList.add("zooming");
    apply(area);
  });
  slideshow.moved.listen(() => {
    slideshow.root.classList.remove("zooming");
    apply(null);
  });
  slideshow.root.addEventListener("transitionend", () => slideshow.root.classList.remove("zooming"));
  slideshow.root.addEventListener("click", ({ altKey, clientX, clientY }) => {
    if (!altKey || !isOn("stage") || isOn("overview")) return;
    const [x, y] = toSlidePoint(slideshow.current, clientX, clientY);
    remainingAreas = [];
    bus.dispatch({ kind: "zoom", area: isOn("zoomed") ? null : [x - 260, y - 140, 520, 280] });
  });

  return () => {
    if (!isOn("zoomed")) remainingAreas = findCodeAreas(slideshow.current);
    if (!isOn("zoomed") && remainingAreas.length === 0)
      return showToast("This slide has no code. Alt and a click zoom to any place.");
    bus.dispatch({ kind: "zoom", area: remainingAreas.shift() ?? null });
  };
}
