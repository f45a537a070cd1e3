import type { Area } from "../../../server/protocol/stage.ts";
import { all, clamp } from "../dom.ts";
import type { Show } from "../stage/show.ts";
import { isOn, SLIDE_HEIGHT, slidePoint, slideWidth, turn } from "../stage/state.ts";
import type { Bus } from "../sync/bus.ts";
import { toast } from "./toast.ts";

const [LEAST_ZOOM, MOST_ZOOM] = [1.3, 2.6];
const MARGIN = 28;
/** Longer code is gone through in parts of this height. */
const PART_HEIGHT = 400;

/** Where the text is. Its box is as wide as the slide, however short the lines. */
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

function around(boxes: DOMRect[], slide: HTMLElement): Area {
  const edge = (pick: (...values: number[]) => number, side: "left" | "top" | "right" | "bottom") =>
    boxes.reduce((found, box) => pick(found, box[side]), boxes[0]?.[side] ?? 0);
  const [left, top] = slidePoint(slide, edge(Math.min, "left"), edge(Math.min, "top"));
  const [right, bottom] = slidePoint(slide, edge(Math.max, "right"), edge(Math.max, "bottom"));
  return [left, top, right - left, bottom - top];
}

/** What Z goes through: the highlighted lines of each listing, and then all of it. */
function codeAreas(slide: HTMLElement): Area[] {
  const listings = all(slide, ".content :is(pre, .cm-content)").filter((code) => !code.closest(".later"));
  return listings.flatMap((code) => {
    const marked = all(code, "mark:not(.resting)").flatMap(textBoxes);
    const boxes = textBoxes(code);
    if (boxes.length === 0) return [];
    const [left, top, width, height] = around(boxes, slide);
    const count = Math.ceil(height / PART_HEIGHT);
    const parts = Array.from(
      { length: count },
      (_, at): Area => [left, top + (at * height) / count, width, height / count],
    );
    const areas = marked.length > 0 && count > 1 ? [around(marked, slide), ...parts] : parts;
    return areas.filter(([, from]) => from >= 0 && from < SLIDE_HEIGHT);
  });
}

function transformFor([left, top, width, height]: Area): string {
  const [wide, high] = [slideWidth(), SLIDE_HEIGHT];
  const factor = clamp(Math.min(wide / (width + 2 * MARGIN), high / (height + 2 * MARGIN)), LEAST_ZOOM, MOST_ZOOM);
  // Of code that is too wide the start shows, and nothing shows from beyond the slide.
  const shift = (from: number, size: number, whole: number) => {
    const half = whole / factor / 2;
    return whole / 2 - clamp(Math.min(from + size / 2, from - MARGIN + half), half, whole - half);
  };
  return `scale(${factor}) translate(${shift(left, width, wide)}px, ${shift(top, height, high)}px)`;
}

/** Gives the function that zooms to the next piece of code. Alt and a click zoom to any place. */
export function offerZoom(show: Show, bus: Bus): () => void {
  let ahead: Area[] = [];
  const apply = (area: Area | null) => {
    turn("zoomed", area !== null);
    if (area) show.root.style.setProperty("--zoom", transformFor(area));
    else show.root.style.removeProperty("--zoom");
  };
  bus.on("zoom", ({ area }) => {
    show.root.classList.add("zooming");
    apply(area);
  });
  show.moved.listen(() => {
    show.root.classList.remove("zooming");
    apply(null);
  });
  show.root.addEventListener("transitionend", () => show.root.classList.remove("zooming"));
  show.root.addEventListener("click", ({ altKey, clientX, clientY }) => {
    if (!altKey || !isOn("stage") || isOn("overview")) return;
    const [x, y] = slidePoint(show.current, clientX, clientY);
    ahead = [];
    bus.act({ kind: "zoom", area: isOn("zoomed") ? null : [x - 260, y - 140, 520, 280] });
  });

  return () => {
    if (!isOn("zoomed")) ahead = codeAreas(show.current);
    if (!isOn("zoomed") && ahead.length === 0)
      return toast("This slide has no code. Alt and a click zoom to any place.");
    bus.act({ kind: "zoom", area: ahead.shift() ?? null });
  };
}
