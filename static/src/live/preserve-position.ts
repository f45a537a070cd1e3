import type { SlidePosition } from "../../../server/protocol/stage.ts";
import { contentOf } from "../stage/fit.ts";
import { isSamePosition, type Slideshow } from "../stage/slideshow.ts";
import { isOn } from "../stage/state.ts";
import { describeSlide } from "./describe-slide.ts";
import { findSuccessor, matchSlides } from "./match-slides.ts";
import type { LiveUpdates } from "./updates.ts";

const match = (before: HTMLElement[], after: HTMLElement[]) =>
  matchSlides(before.map(describeSlide), after.map(describeSlide));

/**
 * Keeps the window on its slide and step after a save. If exactly one slide changed, a window that `mayMove` goes to it.
 */
export function preservePosition(slideshow: Slideshow, updates: LiveUpdates, mayMove: () => boolean): void {
  // A slide that has left the page no longer knows how far it was scrolled.
  let scrollTop = 0;
  /** A position that a save took away. The window returns to it if it comes back before the user has moved on. */
  let lost: { slides: HTMLElement[]; position: SlidePosition; substitute: SlidePosition } | undefined;
  const saveScroll = () => {
    scrollTop = contentOf(slideshow.current).scrollTop;
  };
  slideshow.root.addEventListener("scroll", saveScroll, true);
  slideshow.moved.listen((isOtherSlide) => {
    if (isOtherSlide) saveScroll();
    if (lost && !isSamePosition(lost.substitute, slideshow.position)) lost = undefined;
  });

  updates.patched.listen(() => {
    const [{ slides: before, position }, scrolled] = [slideshow, scrollTop];
    const wanted = lost ?? { slides: before, position };
    slideshow.refreshSlides();
    const { slides } = slideshow;
    const matches = match(before, slides);
    const found = (lost ? match(lost.slides, slides) : matches)[wanted.position.slide];
    const next = found ?? matches[position.slide] ?? findSuccessor(matches, position.slide);
    const slide = Math.min(next, slides.length - 1);
    const hasReturned = lost !== undefined && found !== undefined;
    // It is the same slide to the reader, so nothing should start over.
    before[position.slide]?.classList.remove("current");
    slides[slide]?.classList.add("current");
    slideshow.set({ slide, step: hasReturned ? wanted.position.step : position.step });
    // A listener may move the window to the shared position, which can be the substitute for a lost one.
    const chosen = slideshow.position;
    const isKept = found !== undefined && chosen.step === wanted.position.step;
    lost = isKept ? undefined : { ...wanted, substitute: chosen };
    if (isOn("stage")) contentOf(slideshow.current).scrollTop = scrolled;
    slideshow.slidesChanged.emit((index) => matches[index]);

    if (!mayMove()) return;
    const changed = slides.filter((each) => !before.includes(each));
    const [only] = changed.length === 1 ? changed : [];
    if (only && only !== slideshow.current) {
      // A slip in a heading joins its slide to the one before. Going there is not the user moving on.
      if (lost) lost.substitute = { slide: slides.indexOf(only), step: 0 };
      slideshow.goTo(slides.indexOf(only));
    } else if (hasReturned) slideshow.go(chosen);
  });
}
