import { create, queryAll } from "../dom.ts";
import { findBuild } from "./builds.ts";
import { wakeSlide } from "./dormant-slides.ts";
import { createCanvasCheck } from "./fit-canvas.ts";
import { type Placement, SlideBody } from "./grow.ts";
import { scaleToWidth } from "./scale-to-width.ts";

const MIN_SCALE = 0.6;
/** A table that is still too wide at `MIN_SCALE` may shrink by this much more. */
const MIN_TABLE_SCALE = 0.5;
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
const fitProperties = ["--fit", "--picture-height", "--table-fit", "--offset", "--heading-size"];

/** Finds by bisection the largest value from `min` to `max` that passes, and leaves it applied. `min` must pass. */
function findLargest(min: number, max: number, increment: number, passes: (value: number) => boolean): number {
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

const formatPercent = (fraction: number) => `${Math.round(fraction * 100)}%`;

/** Tries ever stronger remedies on one slide, and stops at the first that makes it fit. */
class SlideFitter {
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

export function contentOf(slide: HTMLElement): HTMLElement {
  return slide.querySelector<HTMLElement>(":scope > .content") ?? slide;
}

function resetFit(slide: HTMLElement, content: HTMLElement): void {
  delete slide.dataset.fit;
  delete slide.dataset.wrap;
  content.removeAttribute("tabindex");
  for (const name of fitProperties) slide.style.removeProperty(name);
  const footer = slide.querySelector(":scope > .footer:not(:empty)");
  if (footer) slide.style.setProperty("--footer-height", `${footer.clientHeight}px`);
  // The heading keeps this size, which an author's stylesheet may have set, however the body is scaled.
  const heading = content.querySelector(":scope > h2:first-child");
  if (heading) slide.style.setProperty("--heading-size", getComputedStyle(heading).fontSize);
}

/** Fits a slide as if no output panel were open. Returns how its body could be placed, and a function that places it. */
function fitAlone(slide: HTMLElement) {
  const content = contentOf(slide);
  // Reading this lays the slide out, which is wasted on one that has not been fitted and so cannot have been scrolled.
  const scrollTop = slide.dataset.room ? content.scrollTop : 0;
  const [fitter, body] = [new SlideFitter(slide, content), new SlideBody(slide, content)];
  const fits = () => fitter.fits();
  slide.querySelector(":scope > .overfull")?.remove();
  delete slide.dataset.room;
  resetFit(slide, content);
  const remedy = fitter.run();
  if (remedy) slide.append(create("div", { class: "overfull", "data-ui": true }, `Overfull: ${remedy}`));
  const isFull = slide.dataset.fit !== undefined;

  const finish = (placement: Placement) => {
    const plainRoom = Math.max(0, body.measure().free);
    if (!isFull) body.place({ ...placement, offset: 0 });
    // An output panel chooses its place by these two heights. The room that it takes shows once they are there.
    slide.dataset.room = [Math.max(0, body.measure().free), plainRoom].map(Math.floor).join(" ");
    if (!isFull) body.place(placement);
    slide.style.setProperty("--growth", placement.scale > 1 ? String(placement.scale) : null);
    if (content.querySelector(".output-room[style]") && (isFull || !body.giveWay(placement, fits))) {
      resetFit(slide, content);
      fitter.run();
    }
    content.scrollTop = scrollTop;
    slide.dispatchEvent(new Event("slidefit"));
  };
  return { placement: isFull ? { scale: 1, offset: 0 } : body.choosePlacement(fits), finish };
}

/** A slide of another tool's deck keeps its layout, so it can only shrink as a whole. */
function fitCanvas(slide: HTMLElement, section: HTMLElement): HTMLElement {
  slide.querySelector(":scope > .overfull")?.remove();
  slide.style.removeProperty("--fit");
  scaleToWidth(section);
  const fits = createCanvasCheck(slide, section);
  const fitsAt = (scale: number) => {
    slide.style.setProperty("--fit", scale.toFixed(3));
    return fits();
  };
  if (!fits()) {
    const scale = fitsAt(MIN_TABLE_SCALE) && findLargest(MIN_TABLE_SCALE, 1, 0.02, fitsAt);
    // What no shrinking brings in is placed by the slide's size, and was not in sight in its own tool either.
    if (!scale) slide.style.removeProperty("--fit");
    const remedy = scale ? `shown at ${formatPercent(scale)}` : "a part is cut off";
    slide.append(create("div", { class: "overfull", "data-ui": true }, `Overfull: ${remedy}`));
  }
  slide.dispatchEvent(new Event("slidefit"));
  return slide;
}

/**
 * Makes all of a slide's content visible: by less spacing, smaller pictures, smaller type and, as a last resort,
 * scrolling. A sparse slide grows instead. Returns the slides that were fitted, which are all those of its build.
 */
export function fitSlide(slide: HTMLElement): HTMLElement[] {
  const section = slide.querySelector<HTMLElement>(":scope > .content > .canvas > section");
  if (section) return [fitCanvas(slide, section)];
  const build = findBuild(slide);
  build.forEach(wakeSlide);
  const results = build.map(fitAlone);
  const least = (key: keyof Placement) => Math.min(...results.map(({ placement }) => placement[key]));
  for (const { finish } of results) finish({ scale: least("scale"), offset: least("offset") });
  return build;
}
