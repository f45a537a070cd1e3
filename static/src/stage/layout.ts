import { fit } from "./fit.ts";
import type { Show } from "./show.ts";
import { isOn, SLIDE_HEIGHT, slideWidth } from "./state.ts";

/** Sets `--scale`, so that a slide fills the frame. Gives a function that does so again. */
export function keepScaled(frame: HTMLElement): () => void {
  const scale = () => {
    const factor = Math.min(frame.clientWidth / slideWidth(), frame.clientHeight / SLIDE_HEIGHT);
    frame.style.setProperty("--scale", String(factor));
  };
  new ResizeObserver(scale).observe(frame);
  return scale;
}

/** Keeps the slides scaled and fitted. A slide is measured when it is about to be seen, and again when it changes. */
export class Layout {
  private readonly show: Show;
  private readonly scale: () => void;
  private fitted = new WeakSet<HTMLElement>();
  private frame = 0;

  constructor(show: Show) {
    this.show = show;
    this.scale = keepScaled(show.root);
    show.moved.listen(() => this.update());
    for (const type of ["load", "error", "loadedmetadata", "toggle", "snippetresize"]) {
      show.root.addEventListener(type, ({ target }) => this.outdate(target), true);
    }
    document.fonts.addEventListener("loadingdone", () => this.redo());
    addEventListener("beforeprint", () => this.fitAll());
  }

  /** After a change that bears on every slide. */
  redo(): void {
    this.fitted = new WeakSet();
    this.update();
  }

  ensure(slide: HTMLElement): void {
    if (!isOn("stage") || this.fitted.has(slide)) return;
    this.fitted.add(slide);
    fit(slide);
  }

  fitAll(): void {
    for (const slide of this.show.slides) this.ensure(slide);
  }

  private update(): void {
    if (!isOn("stage")) return this.show.root.style.setProperty("--around", null);
    this.scale();
    if (isOn("overview")) this.fitAll();
    this.ensure(this.show.current);
    // The bars beside a slide on a screen of another shape take its colour.
    this.show.root.style.setProperty("--around", getComputedStyle(this.show.current).backgroundColor);
  }

  private outdate(target: EventTarget | null): void {
    const slide = target instanceof Element && target.closest<HTMLElement>(".slides > article");
    if (slide) this.fitted.delete(slide);
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.update());
  }
}
