import { queryAll } from "../dom.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isOn } from "../stage/state.ts";
import { glide } from "./glide.ts";

const listCode = (slide: HTMLElement) => queryAll(slide, ".canvas > section[data-auto-animate] .code");

/** In a reveal.js deck, code glides from one slide to the next if both have `data-auto-animate`, as in a `.morph`. */
export function animateBetweenSlides(slideshow: Slideshow): void {
  let { current: before, position } = slideshow;
  let skips: ((() => void) | undefined)[] = [];
  slideshow.moved.listen((isOtherSlide) => {
    if (!isOtherSlide) return;
    for (const skip of skips) skip?.();
    const isNeighbour = Math.abs(slideshow.position.slide - position.slide) === 1;
    const isStill = !isOn("stage") || isOn("overview") || matchMedia("(prefers-reduced-motion: reduce)").matches;
    const old = isNeighbour && !isStill ? listCode(before) : [];
    skips = listCode(slideshow.current).map((code, index) => old[index] && glide(old[index], code));
    ({ current: before, position } = slideshow);
  });
}
