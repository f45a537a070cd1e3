import { isWithin } from "../dom.ts";
import type { Show } from "./show.ts";
import { html, isOn } from "./state.ts";
import type { Turning } from "./turning.ts";

const EDGE_SHARE = 0.12;
const SWIPE_PIXELS = 40;
const usesPointer = "a, button, input, select, textarea, label, summary, video, audio, [contenteditable], [data-ui]";

function isForTurning({ target }: Event, others: string): boolean {
  return isOn("stage") && !isOn("overview") && !isOn("drawing") && !isWithin(target, others);
}

/** Clicks on the edges, and swipes. */
export function turnByGestures({ root }: Show, turning: Turning): void {
  const turnTowards = (side: number) => turning.turn(side > 0 === (html.dir !== "rtl") ? 1 : -1);
  const edgeOf = (event: MouseEvent) => {
    const { left, width } = root.getBoundingClientRect();
    const across = (event.clientX - left) / width;
    const side = Number(across > 1 - EDGE_SHARE) - Number(across < EDGE_SHARE);
    return isForTurning(event, `${usesPointer}, .code`) && !event.altKey ? side : 0;
  };
  root.addEventListener("mousemove", (event) => root.classList.toggle("at-edge", edgeOf(event) !== 0));
  root.addEventListener("mousedown", (event) => event.detail > 1 && edgeOf(event) && event.preventDefault());
  root.addEventListener("click", (event) => {
    if (edgeOf(event) && getSelection()?.isCollapsed !== false) turnTowards(edgeOf(event));
  });

  let start: Touch | undefined;
  const begin = (event: TouchEvent) => {
    const isMagnified = (visualViewport?.scale ?? 1) > 1.05;
    const isFree = isForTurning(event, "video, [contenteditable], [data-ui]") && !isOn("pointing") && !isMagnified;
    start = isFree && event.touches.length === 1 ? event.touches[0] : undefined;
  };
  root.addEventListener("touchstart", begin, { passive: true });
  root.addEventListener("touchend", ({ changedTouches: [end] }) => {
    if (!start || !end) return;
    const [across, down] = [end.clientX - start.clientX, end.clientY - start.clientY];
    if (Math.abs(across) > Math.max(SWIPE_PIXELS, 1.5 * Math.abs(down))) turnTowards(-across);
    start = undefined;
  });
}
