// What can be done to a slide that is overfull. `fit.css` has the styles.
import { queryAll } from "../dom.ts";

const MIN_SCALE = 0.6;
/** A table that is still too wide at `MIN_SCALE` may shrink by this much more. */
export const MIN_TABLE_SCALE = 0.5;
/** A word of this length, such as a URL, may be broken in a table. Any other word stays whole. */
const LONG_WORD = /\S{30}/;
const MIN_PRINT_SCALE = 0.01;
/** Pictures may shrink to this height before the text shrinks, however tall they are. */
const MIN_PICTURE_HEIGHT = 380;
/** A picture whose size is left to the slide may become this low before the slide counts as overfull. */
const MIN_FREE_PICTURE_HEIGHT = 260;
/** A diagram is drawn larger than it was laid out, so at this share of its height it is still easy to read. */
const MIN_FREE_DIAGRAM_SCALE = 2 / 3;
/** With this many elements, each remedy that is tried stalls the page. */
const HUGE_SLIDE_ELEMENTS = 2000;
const pictureSelector = "img, video, .diagram > svg";

/** Finds by bisection the largest value from `min` to `max` that passes, and leaves it applied. `min` must pass. */
export function findLargest(min: number, max: number, increment: number, passes: (value: number) => boolean): number {
  let [low, high] = [0, Math.round((max - min) / increment) + 1];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (passes(min + middle * increment)) low = middle;
    else high = middle;
  }
  passes(min + low * increment);
  return min + low * increment;
}

/**
 * Checks whether content really sticks out at a side. `scrollWidth` alone also counts the gap that a shifted box has
 * left.
 */
function overflowsSideways(content: HTMLElement): boolean {
  const text = new Range();
  text.selectNodeContents(content);
  const { left, right } = content.getBoundingClientRect();
  const boxes = [text, ...queryAll(content, "*")].map((part) => part.getBoundingClientRect());
  return boxes.some((box) => box.width > 0 && (box.left < left - 1 || box.right > right + 1));
}

export const formatPercent = (fraction: number) => `${Math.round(fraction * 100)}%`;

/** Tries ever stronger remedies on one slide, and stops at the first that makes it fit. */
export class SlideFitter {
  private readonly slide: HTMLElement;
  private readonly content: HTMLElement;

  constructor(slide: HTMLElement, content: HTMLElement) {
    this.slide = slide;
    this.content = content;
  }

  /** Fits the slide. If anything had to shrink, returns a description for the author. */
  run(): string | undefined {
    if (this.isFarTooLong()) return this.wrap() ?? this.shrinkTables() ?? this.scroll(this.estimatePrintScale());
    if (this.fits() || this.fitFreePictures()) return undefined;
    for (const spacing of ["snug", "tight"]) {
      if (this.fits()) return undefined;
      this.slide.dataset.fit = spacing;
    }
    if (this.fits()) return undefined;
    return this.shrinkPictures() ?? this.shrink() ?? this.wrap() ?? this.shrinkTables() ?? this.scroll();
  }

  /** Tries the tightest layout first on a huge slide of text, and leaves it applied if even that is far from enough. */
  private isFarTooLong(): boolean {
    const { slide, content } = this;
    if (content.getElementsByTagName("*").length < HUGE_SLIDE_ELEMENTS || content.querySelector(pictureSelector))
      return false;
    slide.dataset.fit = "scrolls";
    this.fitsAt(MIN_SCALE);
    if (content.scrollHeight > 3 * content.clientHeight) return true;
    delete slide.dataset.fit;
    slide.style.removeProperty("--fit");
    return false;
  }

  /** The margins do not shrink with the text, so a tenth of the slide is set aside for them. */
  private estimatePrintScale(): number {
    return Math.max(MIN_PRINT_SCALE, (0.9 * MIN_SCALE * this.content.clientHeight) / this.content.scrollHeight);
  }

  private isTooWide(): boolean {
    return this.content.scrollWidth > this.content.clientWidth + 1 && overflowsSideways(this.content);
  }

  fits(): boolean {
    return this.content.scrollHeight <= this.content.clientHeight + 1 && !this.isTooWide();
  }

  private fitsWith(property: string, value: string): boolean {
    this.slide.style.setProperty(property, value);
    return this.fits();
  }

  private fitsAt = (scale: number): boolean => this.fitsWith("--fit", scale.toFixed(3));

  private fitsAtHeight = (height: number): boolean => this.fitsWith("--picture-height", `${Math.round(height)}px`);

  /** A picture in a column, or one with no size, is meant to take the room that there is. That is no remedy. */
  private fitFreePictures(): boolean {
    const heightOf = ({ clientHeight }: Element) => clientHeight;
    const leastHeightOf = (picture: Element) => {
      if (picture.matches("svg")) return heightOf(picture) * MIN_FREE_DIAGRAM_SCALE;
      const isFree = picture.matches(".column *, :not([width], [height], [style])");
      return Math.min(heightOf(picture), isFree ? MIN_FREE_PICTURE_HEIGHT : Infinity);
    };
    const pictures = queryAll(this.content, pictureSelector);
    const [min, max] = [Math.max(...pictures.map(leastHeightOf)), Math.max(...pictures.map(heightOf))];
    if (min < max && this.fitsAtHeight(min)) return findLargest(min, max, 4, this.fitsAtHeight) > 0;
    this.slide.style.removeProperty("--picture-height");
    return false;
  }

  private shrinkPictures(): string | undefined {
    const heights = queryAll(this.content, pictureSelector).map(({ clientHeight }) => clientHeight);
    const tallest = Math.max(0, ...heights);
    if (tallest < MIN_PICTURE_HEIGHT / 2) return undefined;
    const fitsAt = this.fitsAtHeight;
    const min = Math.min(tallest * MIN_SCALE, MIN_PICTURE_HEIGHT);
    if (fitsAt(min)) return `pictures at ${formatPercent(findLargest(min, tallest, 4, fitsAt) / tallest)}`;
    fitsAt(Math.min(tallest, MIN_PICTURE_HEIGHT / MIN_SCALE));
    return undefined;
  }

  private shrink(): string | undefined {
    return this.fitsAt(MIN_SCALE)
      ? `shown at ${formatPercent(findLargest(MIN_SCALE, 1, 0.01, this.fitsAt))}`
      : undefined;
  }

  private wrap(): string | undefined {
    if (!this.isTooWide()) return undefined;
    this.slide.dataset.wrap = "";
    for (const cell of queryAll(this.content, "th, td")) {
      cell.toggleAttribute("data-long-word", LONG_WORD.test(cell.textContent ?? ""));
    }
    const shrunk = this.shrink();
    return shrunk && `long lines wrap, ${shrunk}`;
  }

  private shrinkTables(): string | undefined {
    if (!this.content.querySelector("table") || !this.isTooWide()) return undefined;
    const isNarrowEnough = (scale: number) => {
      this.slide.style.setProperty("--table-fit", scale.toFixed(3));
      return !this.isTooWide();
    };
    if (!isNarrowEnough(MIN_TABLE_SCALE)) return undefined;
    // Columns can spill into the slide's margin without being cut off, which is accepted only at the smallest size.
    const keepsMargin = () => queryAll(this.content, ".columns").every((row) => row.scrollWidth <= row.clientWidth + 1);
    const scale = findLargest(MIN_TABLE_SCALE, 1, 0.01, (value) => isNarrowEnough(value) && keepsMargin());
    if (!this.fits()) return undefined;
    return `shown at ${formatPercent(MIN_SCALE)}, tables at ${formatPercent(MIN_SCALE * scale)}`;
  }

  private scroll(needed = findLargest(MIN_PRINT_SCALE, MIN_SCALE, 0.005, this.fitsAt)): string {
    this.content.style.setProperty("--print-fit", needed.toFixed(3));
    this.slide.style.setProperty("--fit", MIN_SCALE.toFixed(3));
    this.slide.dataset.fit = "scrolls";
    this.content.tabIndex = 0;
    return `it scrolls, and would need ${formatPercent(needed)}`;
  }
}
