import { contentOf } from "../stage/fit.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { isOn } from "../stage/state.ts";
import type { LiveUpdates } from "./updates.ts";

/**
 * Finds a slide's index after an update: that of the same element, of a new one with its id, or of whatever replaced
 * it.
 */
function findNewIndex(index: number, before: HTMLElement[], after: HTMLElement[]): number {
  const slide = before[index];
  const same = after.findIndex((each) => each === slide || (each.id && each.id === slide?.id));
  if (same >= 0) return same;
  const anchor = before.slice(0, index).findLast(({ isConnected }) => isConnected);
  return anchor ? after.indexOf(anchor) + index - before.indexOf(anchor) : index;
}

/**
 * Keeps the window on its slide and step after a save. If exactly one slide changed, the author's window goes to it.
 */
export function preservePosition(slideshow: Slideshow, updates: LiveUpdates, isAuthor: () => boolean): void {
  // A slide that has left the page no longer knows how far it was scrolled.
  let scrollTop = 0;
  const saveScroll = () => {
    scrollTop = contentOf(slideshow.current).scrollTop;
  };
  slideshow.root.addEventListener("scroll", saveScroll, true);
  slideshow.moved.listen((isOtherSlide) => isOtherSlide && saveScroll());

  updates.patched.listen(() => {
    const [{ slides: before, position }, scrolled] = [slideshow, scrollTop];
    slideshow.refreshSlides();
    const changed = slideshow.slides.filter((slide) => !before.includes(slide));
    const slide = Math.min(findNewIndex(position.slide, before, slideshow.slides), slideshow.slides.length - 1);
    // It is the same slide to the reader, so nothing should start over.
    before[position.slide]?.classList.remove("current");
    slideshow.slides[slide]?.classList.add("current");
    slideshow.set({ slide, step: position.step });
    if (isOn("stage")) contentOf(slideshow.current).scrollTop = scrolled;
    slideshow.slidesChanged.emit();

    const [only] = changed.length === 1 && isAuthor() ? changed : [];
    if (only && only !== slideshow.current) slideshow.goTo(slideshow.slides.indexOf(only));
    else if (slide !== position.slide && isAuthor()) slideshow.navigated.emit(slideshow.position);
  });
}
