import { contentOf } from "../stage/fit.ts";
import type { Show } from "../stage/show.ts";
import { isOn } from "../stage/state.ts";
import type { Updates } from "./updates.ts";

/** Where a slide is now: itself, a new one with its anchor, or whatever has come in its place. */
function indexAfter(index: number, before: HTMLElement[], after: HTMLElement[]): number {
  const slide = before[index];
  const same = after.findIndex((each) => each === slide || (each.id && each.id === slide?.id));
  if (same >= 0) return same;
  const anchor = before.slice(0, index).findLast(({ isConnected }) => isConnected);
  return anchor ? after.indexOf(anchor) + index - before.indexOf(anchor) : index;
}

/** After a save, the window stays on its slide and step. The author's goes to a slide that alone has changed. */
export function keepPlace(show: Show, updates: Updates, isAuthor: () => boolean): void {
  // A slide that has left the page no longer knows how far it was scrolled.
  let scrollTop = 0;
  const noteScroll = () => {
    scrollTop = contentOf(show.current).scrollTop;
  };
  show.root.addEventListener("scroll", noteScroll, true);
  show.moved.listen((isOtherSlide) => isOtherSlide && noteScroll());

  updates.patched.listen(() => {
    const [{ slides: before, position }, scrolled] = [show, scrollTop];
    show.collect();
    const changed = show.slides.filter((slide) => !before.includes(slide));
    const slide = Math.min(indexAfter(position.slide, before, show.slides), show.slides.length - 1);
    // It is the same slide to the reader, so nothing should start over.
    before[position.slide]?.classList.remove("current");
    show.slides[slide]?.classList.add("current");
    show.set({ slide, step: position.step });
    if (isOn("stage")) contentOf(show.current).scrollTop = scrolled;
    show.rewritten.emit();

    const [only] = changed.length === 1 && isAuthor() ? changed : [];
    if (only && only !== show.current) show.goTo(show.slides.indexOf(only));
    else if (slide !== position.slide && isAuthor()) show.chosen.emit(show.position);
  });
}
