import { makeScrollersFocusable } from "../scrollers.ts";
import type { StageLayout } from "./layout.ts";
import type { Slideshow } from "./slideshow.ts";
import { html, isOn, setMode } from "./state.ts";

const NARROW = "(max-width: 700px)";
/** The slide that crosses this line, in pixels from the top of the window, is the one being read. */
const READING_LINE = 120;

/**
 * Switches between the stage, which shows one slide at a time, and the reading view. Both are layouts of the same
 * markup.
 */
export class ViewSwitcher {
  private readonly slideshow: Slideshow;
  private readonly layout: StageLayout;
  /**
   * The scroll offset that was set for the current slide. It is kept because the last slides may be too short to reach
   * the top.
   */
  private slideScrollY = 0;

  constructor(slideshow: Slideshow, layout: StageLayout) {
    this.slideshow = slideshow;
    this.layout = layout;
    const view = html.dataset.view ?? new URLSearchParams(location.search).get("view");
    setMode("stage", view ? view !== "read" : !matchMedia(NARROW).matches);
    slideshow.moved.listen((isOtherSlide) => isOtherSlide && this.scrollToCurrent());
    makeScrollersFocusable(slideshow.root, slideshow.slidesChanged);
    document.querySelector(".to-slides")?.addEventListener("click", (event) => {
      event.preventDefault();
      this.toggle();
    });
  }

  toggle(): void {
    const toStage = !isOn("stage");
    const slide = toStage ? this.findVisibleSlide() : this.slideshow.position.slide;
    const url = new URL(location.href);
    url.searchParams.set("view", toStage ? "slides" : "read");
    history.replaceState(history.state, "", url);
    setMode("stage", toStage);
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    this.slideshow.set(slide === this.slideshow.position.slide ? this.slideshow.position : { slide, step: 0 });
    if (toStage) this.slideshow.navigated.emit(this.slideshow.position);
    this.layout.invalidateAll();
    this.scrollToCurrent();
  }

  scrollToCurrent(): void {
    if (isOn("stage")) return;
    if (this.slideshow.position.slide === 0) scrollTo(0, 0);
    else this.slideshow.current.scrollIntoView();
    this.slideScrollY = scrollY;
  }

  private findVisibleSlide(): number {
    const { slides, position } = this.slideshow;
    if (Math.abs(scrollY - this.slideScrollY) < 2) return position.slide;
    const found = slides.findIndex((slide) => slide.getBoundingClientRect().bottom > READING_LINE);
    return found < 0 ? slides.length - 1 : found;
  }
}
