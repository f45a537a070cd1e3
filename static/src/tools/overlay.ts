import { createSvg } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";

/** Creates an SVG layer over the current slide, measured in slide units. */
export function createOverlay(slideshow: Slideshow): SVGElement {
  const overlay = createSvg("svg", { class: "ink", "data-ui": true, "aria-hidden": "true" });
  slideshow.root.append(overlay);
  return overlay;
}
