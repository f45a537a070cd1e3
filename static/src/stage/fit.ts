import { all, create } from "../dom.ts";

const LEAST_SCALE = 0.6;
const LEAST_PRINT_SCALE = 0.01;
/** A picture may give way down to this height before the text does, however tall it is. */
const MODEST_PICTURE = 380;

/** The largest of `least` and its steps up to `most` that passes, which it leaves applied. `least` must pass. */
function largest(least: number, most: number, step: number, passes: (value: number) => boolean): number {
  let [low, high] = [0, Math.round((most - least) / step) + 1];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(least + middle * step)) low = middle;
    else high = middle;
  }
  passes(least + low * step);
  return least + low * step;
}

/** The scrolling width also counts the empty place that a shifted box has left. This does not. */
function reachesOut(content: HTMLElement): boolean {
  const text = new Range();
  text.selectNodeContents(content);
  const { left, right } = content.getBoundingClientRect();
  const boxes = [text, ...all(content, "*")].map((part) => part.getBoundingClientRect());
  return boxes.some((box) => box.width > 0 && (box.left < left - 1 || box.right > right + 1));
}

const percent = (share: number) => `${Math.round(share * 100)}%`;

/** Tries ever stronger means on one slide, and stops at the first that makes it fit. */
class Fitting {
  private readonly slide: HTMLElement;
  private readonly content: HTMLElement;

  constructor(slide: HTMLElement, content: HTMLElement) {
    this.slide = slide;
    this.content = content;
  }

  /** Gives what the author should know, when anything had to shrink. */
  run(): string | undefined {
    for (const spacing of ["snug", "tight"]) {
      if (this.fits()) return undefined;
      this.slide.dataset.fit = spacing;
    }
    return this.fits() ? undefined : (this.shrinkPictures() ?? this.shrink() ?? this.wrap() ?? this.scroll());
  }

  private isTooWide(): boolean {
    return this.content.scrollWidth > this.content.clientWidth + 1 && reachesOut(this.content);
  }

  private fits(): boolean {
    return this.content.scrollHeight <= this.content.clientHeight + 1 && !this.isTooWide();
  }

  private fitsWith(property: string, value: string): boolean {
    this.slide.style.setProperty(property, value);
    return this.fits();
  }

  private fitsAt = (scale: number): boolean => this.fitsWith("--fit", scale.toFixed(3));

  private shrinkPictures(): string | undefined {
    const heights = all(this.content, "img, video, .diagram > svg").map(({ clientHeight }) => clientHeight);
    const tallest = Math.max(0, ...heights);
    if (tallest < MODEST_PICTURE / 2) return undefined;
    const fitsAt = (height: number) => this.fitsWith("--picture-height", `${Math.round(height)}px`);
    const least = Math.min(tallest * LEAST_SCALE, MODEST_PICTURE);
    if (fitsAt(least)) return `pictures at ${percent(largest(least, tallest, 4, fitsAt) / tallest)}`;
    fitsAt(Math.min(tallest, MODEST_PICTURE / LEAST_SCALE));
    return undefined;
  }

  private shrink(): string | undefined {
    return this.fitsAt(LEAST_SCALE) ? `shown at ${percent(largest(LEAST_SCALE, 1, 0.01, this.fitsAt))}` : undefined;
  }

  private wrap(): string | undefined {
    if (!this.isTooWide()) return undefined;
    this.slide.dataset.wrap = "";
    const shrunk = this.shrink();
    return shrunk && `long lines wrap, ${shrunk}`;
  }

  private scroll(): string {
    this.fitsAt(LEAST_PRINT_SCALE);
    const needed = largest(LEAST_PRINT_SCALE, LEAST_SCALE, 0.005, this.fitsAt);
    this.slide.style.setProperty("--print-fit", needed.toFixed(3));
    this.fitsAt(LEAST_SCALE);
    this.slide.dataset.fit = "scrolls";
    this.content.tabIndex = 0;
    return `it scrolls, and would need ${percent(needed)}`;
  }
}

export function contentOf(slide: HTMLElement): HTMLElement {
  return slide.querySelector<HTMLElement>(":scope > .content") ?? slide;
}

/** Makes all of a slide's content show: by less space, smaller pictures, smaller type, and at last by scrolling. */
export function fit(slide: HTMLElement): void {
  const content = contentOf(slide);
  const { scrollTop } = content;
  slide.querySelector(":scope > .overfull")?.remove();
  delete slide.dataset.fit;
  delete slide.dataset.wrap;
  content.removeAttribute("tabindex");
  for (const name of ["--fit", "--print-fit", "--picture-height"]) slide.style.removeProperty(name);

  const remedy = new Fitting(slide, content).run();
  if (remedy) slide.append(create("div", { class: "overfull", "data-ui": true }, `Overfull: ${remedy}`));
  content.scrollTop = scrollTop;
}
