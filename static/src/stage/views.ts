import { markScrollers } from "../scrollers.ts";
import type { Layout } from "./layout.ts";
import type { Show } from "./show.ts";
import { html, isOn, turn } from "./state.ts";

const NARROW = "(max-width: 700px)";
/** The slide that crosses this line, below the bar, is the one being read. */
const READING_LINE = 120;

/** The stage and the reading view are two layouts of the same markup. */
export class Views {
  private readonly show: Show;
  private readonly layout: Layout;
  /** Where the page was put for the current slide. The last slides may be too short to reach the top. */
  private placedAt = 0;

  constructor(show: Show, layout: Layout) {
    this.show = show;
    this.layout = layout;
    const view = html.dataset.view ?? new URLSearchParams(location.search).get("view");
    turn("stage", view ? view !== "read" : !matchMedia(NARROW).matches);
    show.moved.listen((isOtherSlide) => isOtherSlide && this.bringIntoView());
    markScrollers(show.root, show.rewritten);
    document.querySelector(".to-slides")?.addEventListener("click", (event) => {
      event.preventDefault();
      this.toggle();
    });
  }

  toggle(): void {
    const toStage = !isOn("stage");
    const slide = toStage ? this.slideBeingRead() : this.show.position.slide;
    const url = new URL(location.href);
    url.searchParams.set("view", toStage ? "slides" : "read");
    history.replaceState(history.state, "", url);
    turn("stage", toStage);
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    this.show.set(slide === this.show.position.slide ? this.show.position : { slide, step: 0 });
    if (toStage) this.show.chosen.emit(this.show.position);
    this.layout.redo();
    this.bringIntoView();
  }

  bringIntoView(): void {
    if (isOn("stage")) return;
    if (this.show.position.slide === 0) scrollTo(0, 0);
    else this.show.current.scrollIntoView();
    this.placedAt = scrollY;
  }

  private slideBeingRead(): number {
    const { slides, position } = this.show;
    if (Math.abs(scrollY - this.placedAt) < 2) return position.slide;
    const found = slides.findIndex((slide) => slide.getBoundingClientRect().bottom > READING_LINE);
    return found < 0 ? slides.length - 1 : found;
  }
}
