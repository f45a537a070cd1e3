import { createSvg } from "../dom.ts";
import type { Show } from "../stage/show.ts";

/** A layer over the current slide, in its units. */
export function createOverlay(show: Show): SVGElement {
  const overlay = createSvg("svg", { class: "ink", "data-ui": true, "aria-hidden": "true" });
  show.root.append(overlay);
  return overlay;
}

/** How often a moving pen or pointer is told to other windows. */
const TELLING_MS = 40;

/** Calls `act` at once, and then at most so often. The last call is never lost. */
export function throttled(act: () => void): () => void {
  let [isResting, isOwed] = [false, false];
  const call = () => {
    isOwed = isResting;
    if (isResting) return;
    isResting = true;
    act();
    setTimeout(() => {
      isResting = false;
      if (isOwed) call();
    }, TELLING_MS);
  };
  return call;
}
