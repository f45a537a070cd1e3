// A sparse slide's body grows, and is balanced in the space under its heading.
import { queryAll } from "../dom.ts";
import { MIN_ROOM_FOR_OUTPUT, MIN_WIDTH_BESIDE, measureTextRight, OUTPUT_ROOM } from "./output-room.ts";
import { isFollower } from "./state.ts";

/** A talk looks calmer with a few sizes of type than with one for each slide. */
const SCALES = [1.2, 1.4, 1.6];
/** Sentences stay clearly smaller than the heading. Code, tables and diagrams may grow further. */
const MAX_TEXT_SCALE = 1.4;
/** A body that has grown leaves this much of its room empty. */
const MARGIN_SHARE = 0.08;
/** Growing may break more lines only by this factor, unless the body takes less than two thirds of its room even so. */
const MAX_REWRAP = 1.2;
/** The eye takes a place a little above the middle for the middle. */
const SHARE_ABOVE = 0.38;
/** The Run button stands at the end of the last line, and takes this much of it. */
const RUN_BUTTON_WIDTH = 90;

/** These slides have a layout of their own. */
const designed = ".title-slide, .section-slide, .closing-slide, .statement, .full-bleed, .cover, .number, .quote";

/** How large a slide's body is shown, and how far it stands below its usual place, in slide units. */
export interface Placement {
  scale: number;
  offset: number;
}

const isPositioned = (element: Element) => /absolute|fixed/.test(getComputedStyle(element).position);

/** Measures and places the body of one slide, which is all that stands under its heading. */
export class SlideBody {
  private readonly slide: HTMLElement;
  private readonly content: HTMLElement;

  constructor(slide: HTMLElement, content: HTMLElement) {
    this.slide = slide;
    this.content = content;
  }

  /** Returns the height of the body, and of the free room under it, in slide units. */
  measure(): { height: number; free: number } {
    const { content } = this;
    const frame = this.slide.getBoundingClientRect();
    const toUnits = (pixels: number) => (pixels * this.slide.offsetHeight) / (frame.height || 1);
    const heading = content.querySelector(":scope > h2:first-child");
    const footnotes = content.querySelector(":scope > .footnotes");
    const nodes = [...content.childNodes].filter((node) => node !== heading && node !== footnotes);
    // Raw HTML can leave text outside any element, which only a range can measure.
    const boxes = nodes.flatMap((node) => {
      const range = new Range();
      range.selectNode(node);
      const box = (node instanceof Element ? node : range).getBoundingClientRect();
      return box.height > 0 ? box : [];
    });
    if (boxes.length === 0) return { height: 0, free: 0 };
    const bottom = Math.max(...boxes.map((box) => box.bottom));
    const padding = Number.parseFloat(getComputedStyle(content).paddingBottom) * this.scale;
    const below = padding + toUnits(footnotes?.getBoundingClientRect().height ?? 0) + (footnotes ? 32 : 0);
    return {
      height: toUnits(bottom - Math.min(...boxes.map((box) => box.top))),
      // A body that is centred has as much room above it.
      free: (toUnits(frame.bottom - bottom) - below) * (this.isCentred ? 2 : 1),
    };
  }

  place({ scale, offset }: Placement): void {
    this.slide.style.setProperty("--fit", scale === 1 ? null : String(scale));
    this.slide.style.setProperty("--offset", offset >= 1 ? `${Math.round(offset)}px` : null);
  }

  /** Finds the best placement of a body that fits as it is. `fits` checks the slide as it is placed at that moment. */
  choosePlacement(fits: () => boolean): Placement {
    if (!this.mayMove()) return { scale: 1, offset: 0 };
    const snippets = queryAll(this.content, ".code:has(> .code-tools > .primary):not(:has(+ .recorded-output))");
    const hasRunButton = snippets.length > 0;
    const plain = this.measure();
    const reserved = hasRunButton && plain.free >= MIN_ROOM_FOR_OUTPUT ? OUTPUT_ROOM : 0;
    const [pictures, tables, columns] = [this.measurePictures(), this.measureTables(), this.measureColumns()];
    const maxScale = this.content.querySelector(":is(p, li, dd):not(.footnotes *, .diagram *)")
      ? MAX_TEXT_SCALE
      : Infinity;

    let best = { scale: 1, free: plain.free };
    for (const scale of SCALES.filter((each) => each <= maxScale)) {
      this.place({ scale, offset: 0 });
      const { height, free } = this.measure();
      const keepsLines =
        (height <= plain.height * scale * MAX_REWRAP || height < 2 * free) &&
        this.measureTables().every((each, index) => each <= (tables[index] ?? 0) * 1.05);
      const keepsPictures = this.measurePictures().every((width, index) => width <= (pictures[index] ?? 0) * 1.02 + 2);
      // A picture that fills the height already does not keep the text beside it from growing.
      const leavesRoom = free >= Math.min(plain.free - 1, Math.max(reserved, MARGIN_SHARE * (height + free)));
      const keepsSides =
        this.keepsMargin() &&
        this.measureColumns().every((width, index) => width >= (columns[index] ?? 0) * 0.9) &&
        snippets.every((code) => this.measureBeside(code) > (reserved ? RUN_BUTTON_WIDTH : MIN_WIDTH_BESIDE + 40));
      if (!leavesRoom || !keepsSides || !keepsLines || !keepsPictures || !fits()) break;
      best = { scale, free };
    }
    this.place({ scale: 1, offset: 0 });
    // On a picture, the text stays where the picture may have left room for it. An exercise's results come below it.
    const staysPut = this.slide.matches(".has-background") || this.isCentred || this.hasExercise;
    return { scale: best.scale, offset: staysPut ? 0 : Math.max(0, SHARE_ABOVE * (best.free - reserved)) };
  }

  /** Takes back as little of a placement as it must for something new to fit. Returns false if that is not enough. */
  giveWay({ scale: largest, offset }: Placement, fits: () => boolean): boolean {
    for (const scale of [1, ...SCALES].filter((each) => each <= largest).reverse()) {
      this.place({ scale, offset: 0 });
      const { free } = this.measure();
      if (free < 0 || !fits()) continue;
      this.place({ scale, offset: Math.min(offset, free) });
      return true;
    }
    return false;
  }

  private get hasExercise(): boolean {
    return this.content.querySelector(".exercise") !== null;
  }

  private get isCentred(): boolean {
    return getComputedStyle(this.content).display === "grid";
  }

  /** Wide code may run into the slide's margin before it counts as cut off, but must not grow into it. */
  private keepsMargin(): boolean {
    return queryAll(this.content, ".code, .morph, .table > table, .columns").every(
      (part) =>
        part.scrollWidth <=
        (part.parentElement === this.content ? this.textWidth : (part.parentElement?.clientWidth ?? 0)) + 1,
    );
  }

  private get textWidth(): number {
    const { paddingLeft, paddingRight } = getComputedStyle(this.content);
    return this.content.clientWidth - Number.parseFloat(paddingLeft) - Number.parseFloat(paddingRight);
  }

  /** Returns the empty width at the side of a snippet's longest line. */
  private measureBeside(code: HTMLElement): number {
    const pixels = code.getBoundingClientRect().right - measureTextRight(code);
    return (pixels * this.slide.offsetWidth) / (this.slide.getBoundingClientRect().width || 1);
  }

  private get scale(): number {
    return Number(this.slide.style.getPropertyValue("--fit") || 1);
  }

  /** An author who has placed something by its coordinates counts on the rest to stay where it is. */
  private mayMove(): boolean {
    if (this.slide.matches(`${designed}, [data-grow=false]`)) return false;
    // A learner needs the free room for the lines that they type, and buttons that stay where they are.
    if (isFollower && this.hasExercise) return false;
    const authored = queryAll(
      this.content,
      ":is(div, span, img, svg, p, iframe):not(.code *, .diagram *, .formula *, .split img, .exercise *)",
    );
    return !authored.some(isPositioned) && !queryAll(this.content, "[style*=float], img[align]").length;
  }

  /** Returns the height of each table before it is scaled. Growing must not break the lines in its cells. */
  private measureTables(): number[] {
    return queryAll(this.content, ".table > table:not(.chart-data *)").map((table) => table.offsetHeight);
  }

  /** Code that grows must not squeeze the column beside it. */
  private measureColumns(): number[] {
    return queryAll(this.content, ".column").map((column) => column.getBoundingClientRect().width);
  }

  /** A bitmap would blur if it grew, and a size that the author gave is meant. Only an `img` can be kept from growing. */
  private measurePictures(): number[] {
    const fixed = 'img:not([src$=".svg" i], .split *), img[width], img[height], video, iframe';
    // Safari leaves `zoom` out of an element's rectangle.
    const zoomOf = (picture: Element) => Number(getComputedStyle(picture).zoom) || 1;
    return queryAll(this.content, fixed).map((picture) => picture.offsetWidth * zoomOf(picture) * this.scale);
  }
}
