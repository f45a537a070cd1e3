import { makeScrollersFocusable } from "../scrollers.ts";
import { findTarget, formatHash } from "./hash.ts";
import type { StageLayout } from "./layout.ts";
import type { Slideshow } from "./slideshow.ts";
import { html, isOn, setMode } from "./state.ts";

const NARROW = "(max-width: 700px)";
/** The slide that crosses this line, in pixels from the top of the window, is the one being read. */
const READING_LINE = 120;
/** The reader's place is saved once scrolling has paused for this long, since Safari limits changes of address. */
const SAVE_DELAY_MS = 200;

/** The state of a history entry of the reading view. */
interface ReadingPlace {
  slide: number;
  /** How far the slide's top is from the window's, in pixels. */
  top: number;
}

const viewInUrl = () => new URLSearchParams(location.search).get("view");

/**
 * Switches between the stage, which shows one slide at a time, and the reading view. Both are layouts of the same
 * markup. Each switch is an entry in the history, and so is each link that the reader follows.
 */
export class ViewSwitcher {
  private readonly slideshow: Slideshow;
  private readonly layout: StageLayout;
  /**
   * The scroll offset that was set for the current slide. It is kept because the last slides may be too short to reach
   * the top.
   */
  private slideScrollY = 0;
  private saveTimer = 0;

  constructor(slideshow: Slideshow, layout: StageLayout) {
    this.slideshow = slideshow;
    this.layout = layout;
    const defaultView = (!viewInUrl() && html.dataset.view) || (matchMedia(NARROW).matches ? "read" : "slides");
    const wantsStage = () => (viewInUrl() || defaultView) !== "read";
    setMode("stage", wantsStage());
    slideshow.moved.listen((isOtherSlide) => isOtherSlide && this.scrollToCurrent());
    makeScrollersFocusable(slideshow.root, slideshow.slidesChanged);
    document.querySelector(".to-slides")?.addEventListener("click", (event) => {
      event.preventDefault();
      this.toggle();
    });

    addEventListener("scroll", () => {
      clearTimeout(this.saveTimer);
      this.saveTimer = setTimeout(() => this.savePlace(), SAVE_DELAY_MS);
    });
    addEventListener(
      "click",
      ({ target }) => target instanceof Element && target.closest("a") && this.savePlace(),
      true,
    );
    addEventListener("popstate", () => {
      if (wantsStage() !== isOn("stage")) this.show(wantsStage(), slideshow.position.slide);
      this.restorePlace();
    });
    addEventListener("hashchange", () => {
      this.restorePlace();
      // The link's anchor is about to give way to the slide's number, so the place is all that Forward will have.
      requestAnimationFrame(() => this.savePlace());
    });
    if (history.state || findTarget(location.hash)) this.restorePlace();
  }

  toggle(): void {
    const toStage = !isOn("stage");
    const slide = toStage ? this.findVisibleSlide() : this.slideshow.position.slide;
    const hasScrolledAway = slide !== this.slideshow.position.slide;
    this.savePlace();
    const url = new URL(location.href);
    url.searchParams.set("view", toStage ? "slides" : "read");
    history.pushState(null, "", url);
    this.show(toStage, slide);
    if (hasScrolledAway) this.slideshow.navigated.emit(this.slideshow.position);
  }

  scrollToCurrent(): void {
    if (isOn("stage")) return;
    if (this.slideshow.position.slide === 0) scrollTo(0, 0);
    else this.slideshow.current.scrollIntoView();
    this.slideScrollY = scrollY;
  }

  private show(isStage: boolean, slide: number): void {
    setMode("stage", isStage);
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    this.slideshow.set(slide === this.slideshow.position.slide ? this.slideshow.position : { slide, step: 0 });
    this.layout.invalidateAll();
    // Output panels first move to their places in this view, which shifts the slides below them.
    queueMicrotask(() => this.scrollToCurrent());
  }

  /** Records in the history where the reader has scrolled to, for Back, for a reload and for a link to share. */
  private savePlace(): void {
    clearTimeout(this.saveTimer);
    if (isOn("stage")) return;
    const { slides, position } = this.slideshow;
    const slide = this.findVisibleSlide();
    const place: ReadingPlace = { slide, top: slides[slide]?.getBoundingClientRect().top ?? 0 };
    history.replaceState(place, "", formatHash(slide === position.slide ? position : { slide, step: 0 }));
  }

  /** Scrolls to where the reader left this history entry or, if it is new, to the target of its link. */
  private restorePlace(): void {
    clearTimeout(this.saveTimer);
    if (isOn("stage")) return;
    const [place, target]: [Partial<ReadingPlace> | null, Element | null] = [history.state, findTarget(location.hash)];
    // This waits for the position to be set, which scrolls to the top of its slide.
    requestAnimationFrame(() => {
      const slide = this.slideshow.slides[place?.slide ?? -1];
      if (slide) scrollBy(0, slide.getBoundingClientRect().top - (place?.top ?? 0));
      else if (target) target.scrollIntoView();
      else this.scrollToCurrent();
      if (!slide || slide === this.slideshow.current) this.slideScrollY = scrollY;
    });
  }

  private findVisibleSlide(): number {
    const { slides, position } = this.slideshow;
    if (Math.abs(scrollY - this.slideScrollY) < 2) return position.slide;
    const found = slides.findIndex((slide) => slide.getBoundingClientRect().bottom > READING_LINE);
    return found < 0 ? slides.length - 1 : found;
  }
}
