import { isWithin } from "../dom.ts";
import type { SlideNavigation } from "./navigation.ts";
import type { Slideshow } from "./slideshow.ts";
import { html, isOn } from "./state.ts";

const EDGE_FRACTION = 0.12;
const MIN_SWIPE_PIXELS = 40;
const interactiveElements =
  "a, button, input, select, textarea, label, summary, video, audio, [contenteditable], [data-ui]";

function canNavigate({ target }: Event, excluded: string): boolean {
  return isOn("stage") && !isOn("overview") && !isOn("drawing") && !isWithin(target, excluded);
}

/** Lets swipes, and clicks on the left and right edges, go back and forward. */
export function listenToGestures({ root }: Slideshow, navigation: SlideNavigation): void {
  const moveTowards = (side: number) => navigation.move(side > 0 === (html.dir !== "rtl") ? 1 : -1);
  const edgeOf = (event: MouseEvent) => {
    const { left, width } = root.getBoundingClientRect();
    const dx = (event.clientX - left) / width;
    const side = Number(dx > 1 - EDGE_FRACTION) - Number(dx < EDGE_FRACTION);
    return canNavigate(event, `${interactiveElements}, .code`) && !event.altKey ? side : 0;
  };
  root.addEventListener("mousemove", (event) => root.classList.toggle("at-edge", edgeOf(event) !== 0));
  root.addEventListener("mousedown", (event) => event.detail > 1 && edgeOf(event) && event.preventDefault());
  root.addEventListener("click", (event) => {
    if (edgeOf(event) && getSelection()?.isCollapsed !== false) moveTowards(edgeOf(event));
  });

  let start: Touch | undefined;
  const onTouchStart = (event: TouchEvent) => {
    const isMagnified = (visualViewport?.scale ?? 1) > 1.05;
    const canSwipe = canNavigate(event, "video, [contenteditable], [data-ui]") && !isOn("pointing") && !isMagnified;
    start = canSwipe && event.touches.length === 1 ? event.touches[0] : undefined;
  };
  root.addEventListener("touchstart", onTouchStart, { passive: true });
  root.addEventListener("touchend", ({ changedTouches: [end] }) => {
    if (!start || !end) return;
    const [dx, dy] = [end.clientX - start.clientX, end.clientY - start.clientY];
    if (Math.abs(dx) > Math.max(MIN_SWIPE_PIXELS, 1.5 * Math.abs(dy))) moveTowards(-dx);
    start = undefined;
  });
}
