import { clamp } from "../clamp.ts";
import type { StageLayout } from "../stage/layout.ts";
import { slideWidth } from "../stage/slide-units.ts";
import type { Slideshow } from "../stage/slideshow.ts";
import { html, isOn, isPresenterView, setMode } from "../stage/state.ts";
import type { AudienceOverlays } from "./audience-overlays.ts";

const [TILE_PIXELS, GAP_PIXELS] = [300, 20];

/**
 * Shows all slides as a grid. Other windows do not move until the user opens a slide. In the audience's window it is
 * part of the talk's state, and in a presenter view it is private.
 */
export class Overview {
  private readonly slideshow: Slideshow;
  private readonly layout: StageLayout;
  private readonly overlays: AudienceOverlays;
  private columns = 1;
  private selected = 0;

  constructor(slideshow: Slideshow, layout: StageLayout, overlays: AudienceOverlays) {
    this.slideshow = slideshow;
    this.layout = layout;
    this.overlays = overlays;
    if (!isPresenterView) overlays.changed.listen(() => this.show(overlays.isOpen("overview") && isOn("stage")));
    const fitTiles = () => isOn("overview") && layout.fitNearTiles();
    new ResizeObserver(() => {
      this.layOutGrid();
      fitTiles();
    }).observe(slideshow.root);
    slideshow.root.addEventListener("scroll", fitTiles);
    slideshow.moved.listen((isOtherSlide) => isOtherSlide && isOn("overview") && this.select(slideshow.position.slide));
    // A save leaves the grid where the user has scrolled it.
    slideshow.slidesChanged.listen((newIndexOf) => {
      if (!isOn("overview")) return;
      this.setInert(true);
      this.select(newIndexOf(this.selected) ?? this.selected, null);
    });
    slideshow.root.addEventListener("keydown", (event) => this.handleKey(event));
    slideshow.root.addEventListener("click", ({ target }) => {
      const clicked = slideshow.slides.indexOf(target as HTMLElement);
      if (isOn("overview") && clicked >= 0) this.open(clicked);
    });
  }

  toggle(on = !isOn("overview")): void {
    if (isPresenterView) this.show(on);
    else this.overlays.set("overview", on);
  }

  private show(on: boolean): void {
    const { root, position } = this.slideshow;
    if (on === isOn("overview")) return;
    // Slides are fitted at full size first, because text in a tile is laid out a little differently.
    if (on) this.layout.fitAwakeSlides();
    setMode("overview", on);
    this.setInert(on);
    if (!on) return root.removeAttribute("tabindex");
    root.tabIndex = 0;
    root.focus();
    this.layOutGrid();
    this.select(position.slide, "center");
  }

  private layOutGrid(): void {
    if (!isOn("overview")) return;
    const { root } = this.slideshow;
    const width = root.clientWidth - GAP_PIXELS;
    this.columns = clamp(Math.floor(width / TILE_PIXELS), 2, 5);
    root.style.setProperty("--columns", String(this.columns));
    root.style.setProperty("--tile", String((width / this.columns - GAP_PIXELS) / slideWidth()));
  }

  /** While the grid is shown, what is inside a tile takes neither clicks nor the focus. */
  private setInert(on: boolean): void {
    for (const slide of this.slideshow.slides) for (const part of slide.children) part.toggleAttribute("inert", on);
  }

  private select(index: number, block: ScrollLogicalPosition | null = "nearest"): void {
    const { slides } = this.slideshow;
    this.selected = clamp(index, 0, slides.length - 1);
    for (const [at, slide] of slides.entries()) slide.classList.toggle("selected", at === this.selected);
    if (block) slides[this.selected]?.scrollIntoView({ block });
    this.layout.fitNearTiles();
  }

  private open(index: number): void {
    this.toggle(false);
    if (index !== this.slideshow.position.slide) this.slideshow.goTo(index);
  }

  private handleKey(event: KeyboardEvent): void {
    if (!isOn("overview") || event.ctrlKey || event.metaKey || event.altKey) return;
    const [forward, row, count] = [html.dir === "rtl" ? -1 : 1, this.columns, this.slideshow.slides.length];
    const moves: Record<string, number> = {
      ArrowRight: forward,
      ArrowLeft: -forward,
      ArrowDown: row,
      ArrowUp: -row,
      PageDown: 1,
      PageUp: -1,
      End: count,
      Home: -count,
    };
    const move = moves[event.key];
    if (move) this.select(this.selected + move);
    else if (event.key === "Enter" || event.key === " ") this.open(this.selected);
    else return;
    event.preventDefault();
  }
}
