import { queryAll } from "../dom.ts";
import { onFontLoaded } from "../fonts.ts";
import { matchBackdrop } from "./backdrop.ts";
import { isDormant, wakeSlide } from "./dormant-slides.ts";
import { fitSlide } from "./fit.ts";
import { scaleToWidth } from "./scale-to-width.ts";
import { SLIDE_HEIGHT, slideWidth } from "./slide-units.ts";
import type { Slideshow } from "./slideshow.ts";
import { isOn } from "./state.ts";

/** Keeps `--scale` set so that a slide fills the frame. Returns a function that updates it at once. */
export function keepScaled(frame: HTMLElement): () => void {
  const scale = () => {
    const factor = Math.min(frame.clientWidth / slideWidth(), frame.clientHeight / SLIDE_HEIGHT);
    frame.style.setProperty("--scale", String(factor));
  };
  new ResizeObserver(scale).observe(frame);
  return scale;
}

/** Keeps the slides scaled and fitted. A slide is measured when it is about to be seen, and again when it changes. */
export class StageLayout {
  private readonly slideshow: Slideshow;
  private readonly scale: () => void;
  private fitted = new WeakSet<HTMLElement>();
  private frame = 0;

  constructor(slideshow: Slideshow) {
    this.slideshow = slideshow;
    this.scale = keepScaled(slideshow.root);
    slideshow.moved.listen(() => this.update());
    for (const type of ["load", "error", "loadedmetadata", "toggle", "snippetresize"]) {
      slideshow.root.addEventListener(type, ({ target }) => this.invalidate(target), true);
    }
    onFontLoaded(() => this.invalidateAll());
    addEventListener("beforeprint", () => this.fitAll());
    // Printing cannot wait for a picture to be measured, so slides that have one are measured ahead of it.
    addEventListener("load", () => {
      for (const slide of slideshow.slides) if (slide.matches(".has-background")) this.ensureFitted(slide);
    });
  }

  /** Discards all measurements. Call it after a change that affects every slide. */
  invalidateAll(): void {
    this.fitted = new WeakSet();
    this.update();
  }

  ensureFitted(slide: HTMLElement): void {
    if (!isOn("stage") || this.fitted.has(slide)) return;
    for (const each of fitSlide(slide)) this.fitted.add(each);
    void matchBackdrop(slide);
  }

  fitAwakeSlides(): void {
    for (const slide of this.slideshow.slides) if (!isDormant(slide)) this.ensureFitted(slide);
  }

  /** Fits the dormant slides that the overview is about to show. They are measured again at their full size. */
  fitNearTiles(): void {
    const near = this.slideshow.slides.filter(isDormant).filter((slide) => {
      const { top, bottom } = slide.getBoundingClientRect();
      return bottom > -innerHeight && top < 2 * innerHeight;
    });
    near.forEach(wakeSlide);
    near.forEach(fitSlide);
  }

  private fitAll(): void {
    // Each slide that wakes alone makes the browser count all the slides' numbers again.
    this.slideshow.slides.forEach(wakeSlide);
    this.fitAwakeSlides();
  }

  /** The reading view shows the slides of another tool's deck as they are on the stage. */
  private scaleCanvases(): void {
    for (const section of queryAll(this.slideshow.root, ".canvas > section")) {
      if (!this.fitted.has(section)) scaleToWidth(section);
      this.fitted.add(section);
    }
  }

  private update(): void {
    if (!isOn("stage")) {
      this.scaleCanvases();
      return this.slideshow.root.style.setProperty("--around", null);
    }
    this.scale();
    if (isOn("overview")) this.fitAwakeSlides();
    this.ensureFitted(this.slideshow.current);
    // On a screen of another shape, the bars beside the slide take the slide's colour.
    this.slideshow.root.style.setProperty("--around", getComputedStyle(this.slideshow.current).backgroundColor);
  }

  private invalidate(target: EventTarget | null): void {
    const slide = target instanceof Element && target.closest<HTMLElement>(".slides > article");
    if (slide) this.fitted.delete(slide);
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.update());
  }
}
