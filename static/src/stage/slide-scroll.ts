import { contentOf } from "./fit.ts";
import { lastStep, rangeOfStep } from "./steps.ts";

/** The fraction of a scrolling slide's height that one key press moves. */
const SCROLL_FRACTION = 0.85;
/** This much room is left above and below what is scrolled into view. */
const MARGIN = 24;

/** The scroll offsets at which the start of some content is at the top of the slide, and its end at the bottom. */
interface ScrollStops {
  start: number;
  end: number;
}

const scrolls = (slide: HTMLElement) => slide.dataset.fit === "scrolls";

function findStops(content: HTMLElement, part: Range | Element): ScrollStops {
  const [frame, { top, bottom }] = [content.getBoundingClientRect(), part.getBoundingClientRect()];
  const toOffset = (y: number) => content.scrollTop + ((y - frame.top) * content.offsetHeight) / (frame.height || 1);
  return { start: toOffset(top) - MARGIN, end: toOffset(bottom) + MARGIN - content.clientHeight };
}

function findStepStops(slide: HTMLElement, step: number): ScrollStops {
  const content = contentOf(slide);
  const { start, end } = findStops(content, rangeOfStep(slide, step));
  return {
    start: step === 0 ? 0 : start,
    end: step === lastStep(slide) ? content.scrollHeight - content.clientHeight : end,
  };
}

/** Scrolls as little as it takes to show all between the stops. If that is too tall, it shows the start. */
function reveal(content: HTMLElement, { start, end }: ScrollStops): void {
  content.scrollTop = Math.min(start, Math.max(content.scrollTop, end));
}

/** Brings a part of a slide into view, if the slide scrolls. */
export function scrollToPart(slide: HTMLElement, part: Range | Element): void {
  if (scrolls(slide) && part !== slide) reveal(contentOf(slide), findStops(contentOf(slide), part));
}

/** Brings the step that a slide shows into view, if the slide scrolls. A step that is reached backwards shows its end. */
export function scrollToStep(slide: HTMLElement, step: number, isBackwards = false): void {
  if (!scrolls(slide)) return;
  const stops = findStepStops(slide, step);
  if (isBackwards) contentOf(slide).scrollTop = stops.end;
  else reveal(contentOf(slide), stops);
}

/** Scrolls a page further through the step that a slide shows. Returns false if there is no more of it that way. */
export function scrollWithinStep(slide: HTMLElement, step: number, direction: 1 | -1): boolean {
  if (!scrolls(slide)) return false;
  const content = contentOf(slide);
  const { start, end } = findStepStops(slide, step);
  const before = content.scrollTop;
  const remaining = direction > 0 ? end - before : before - start;
  // A key press that only uncovered a margin would seem to do nothing.
  if (remaining <= MARGIN) return false;
  content.scrollTop += direction * Math.min(remaining, SCROLL_FRACTION * content.clientHeight);
  return Math.abs(content.scrollTop - before) > 1;
}
