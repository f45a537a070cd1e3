import { clamp } from "../dom.ts";
import type { Layout } from "../stage/layout.ts";
import type { Show } from "../stage/show.ts";
import { html, isOn, slideWidth, turn } from "../stage/state.ts";

const [TILE_PIXELS, GAP_PIXELS] = [300, 20];

/** All slides as a grid. The choice is this window's alone until it is made. */
export class Overview {
  private readonly show: Show;
  private readonly layout: Layout;
  private columns = 1;
  private selected = 0;

  constructor(show: Show, layout: Layout) {
    this.show = show;
    this.layout = layout;
    new ResizeObserver(() => this.arrange()).observe(show.root);
    show.moved.listen(() => isOn("overview") && this.select(show.position.slide));
    show.root.addEventListener("keydown", (event) => this.hearKey(event));
    show.root.addEventListener("click", ({ target }) => {
      const clicked = show.slides.indexOf(target as HTMLElement);
      if (isOn("overview") && clicked >= 0) this.choose(clicked);
    });
  }

  toggle(on = !isOn("overview")): void {
    const { root, slides, position } = this.show;
    if (on === isOn("overview")) return;
    // Measured at full size, since text in a tile is laid out a little differently.
    if (on) this.layout.fitAll();
    turn("overview", on);
    for (const slide of slides) for (const part of slide.children) part.toggleAttribute("inert", on);
    if (!on) return root.removeAttribute("tabindex");
    root.tabIndex = 0;
    root.focus();
    this.arrange();
    this.select(position.slide, "center");
  }

  private arrange(): void {
    if (!isOn("overview")) return;
    const { root } = this.show;
    const room = root.clientWidth - GAP_PIXELS;
    this.columns = clamp(Math.floor(room / TILE_PIXELS), 2, 5);
    root.style.setProperty("--columns", String(this.columns));
    root.style.setProperty("--tile", String((room / this.columns - GAP_PIXELS) / slideWidth()));
  }

  private select(index: number, block: ScrollLogicalPosition = "nearest"): void {
    const { slides } = this.show;
    this.selected = clamp(index, 0, slides.length - 1);
    for (const [at, slide] of slides.entries()) slide.classList.toggle("selected", at === this.selected);
    slides[this.selected]?.scrollIntoView({ block });
  }

  private choose(index: number): void {
    this.toggle(false);
    if (index !== this.show.position.slide) this.show.goTo(index);
  }

  private hearKey(event: KeyboardEvent): void {
    if (!isOn("overview") || event.ctrlKey || event.metaKey || event.altKey) return;
    const [forward, row, far] = [html.dir === "rtl" ? -1 : 1, this.columns, this.show.slides.length];
    const moves: Record<string, number> = {
      ArrowRight: forward,
      ArrowLeft: -forward,
      ArrowDown: row,
      ArrowUp: -row,
      PageDown: 1,
      PageUp: -1,
      End: far,
      Home: -far,
    };
    const move = moves[event.key];
    if (move) this.select(this.selected + move);
    else if (event.key === "Enter" || event.key === " ") this.choose(this.selected);
    else return;
    event.preventDefault();
  }
}
