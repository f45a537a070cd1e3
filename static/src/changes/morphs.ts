import { queryAll } from "../dom.ts";
import { copyForPieces } from "../print/step-pages.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isOn } from "../stage/state.ts";
import { showStep } from "../stage/steps.ts";
import { glide } from "./glide.ts";

/** Gives each piece a page while the browser prints. An export has a script of its own that does so. */
function printEachPiece(slideshow: Slideshow): void {
  let copies: HTMLElement[] = [];
  addEventListener("beforeprint", () => {
    if (!isOn("stage") || "paper" in globalThis || copies.length > 0) return;
    copies = slideshow.slides.flatMap(copyForPieces);
  });
  addEventListener("afterprint", () => {
    for (const copy of copies.splice(0)) copy.remove();
    showStep(slideshow.current, slideshow.position.step);
  });
}

/** Animates each change of the piece that a `.morph` shows. The change itself is a step, and needs none of this. */
export function animateMorphs(slideshow: Slideshow): void {
  const shownPieces = new WeakMap<Element, Element>();
  const skips = new WeakMap<Element, (() => void) | undefined>();
  const update = (isOtherSlide: boolean) => {
    for (const morph of queryAll(slideshow.current, ".content .morph")) {
      const [before, shown] = [shownPieces.get(morph), morph.querySelector(":scope > .piece:not(.inactive)")];
      if (!shown || shown === before || !isOn("stage")) continue;
      shownPieces.set(morph, shown);
      skips.get(morph)?.();
      for (const code of queryAll(morph, ".inactive .code")) code.dispatchEvent(new Event("snippethide"));
      const isStill = isOtherSlide || isOn("overview") || matchMedia("(prefers-reduced-motion: reduce)").matches;
      if (before && !isStill) skips.set(morph, glide(before, shown));
    }
  };
  slideshow.moved.listen(update);
  update(true);
  printEachPiece(slideshow);
}
