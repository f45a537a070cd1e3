import { createSvg } from "../dom.ts";
import { SLIDE_HEIGHT, slideWidth } from "../stage/slide-units.ts";
import type { Slideshow } from "../stage/slideshow.ts";

/** Creates an SVG layer over the current slide, measured in slide units. */
export function createOverlay(slideshow: Slideshow): SVGElement {
  const overlay = createSvg("svg", { class: "ink", "data-ui": true, "aria-hidden": "true" });
  // A save can change the shape of the slides.
  slideshow.moved.listen(() => overlay.setAttribute("viewBox", `0 0 ${slideWidth()} ${SLIDE_HEIGHT}`));
  slideshow.root.append(overlay);
  return overlay;
}
