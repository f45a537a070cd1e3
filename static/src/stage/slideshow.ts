import type { SlidePosition } from "../../../server/protocol/stage.ts";
import { clamp } from "../clamp.ts";
import { queryAll } from "../dom.ts";
import { Emitter } from "../emitter.ts";
import { lastStep, showStep } from "./steps.ts";

export function isSamePosition(one: SlidePosition, other: SlidePosition): boolean {
  return one.slide === other.slide && one.step === other.step;
}

export function titleOf(slide: HTMLElement): string {
  const heading =
    slide.querySelector(".content > :is(h1, h2), .canvas :is(h1, h2, h3)") ?? slide.querySelector(".content");
  return heading?.textContent?.trim().replace(/\s+/g, " ").slice(0, 80) ?? "";
}

/** Holds the slides of the page, and this window's position in them. */
export class Slideshow {
  readonly root: HTMLElement;
  slides: HTMLElement[] = [];
  position: SlidePosition = { slide: 0, step: 0 };
  /** Fires whenever the position is set, from any window. The value is true if the slide has changed. */
  readonly moved = new Emitter<boolean>();
  /** Fires when the user of this window chooses a position. */
  readonly navigated = new Emitter<SlidePosition>();
  /** Fires after a live update, with a function from a slide's old index to its new one, or undefined if it is gone. */
  readonly slidesChanged = new Emitter<(index: number) => number | undefined>();

  constructor(root: HTMLElement) {
    this.root = root;
    this.refreshSlides();
  }

  get current(): HTMLElement {
    return this.slides[this.position.slide] ?? this.root;
  }

  /** The number of slides, without the backups after the closing one. */
  get count(): number {
    return this.slides.filter((slide) => !slide.matches(".backup-slide")).length;
  }

  /** Says which slide is shown, as in `3 / 20` or `Backup 1`. */
  describePlace(separator: string): string {
    const { count, position } = this;
    return position.slide < count
      ? `${position.slide + 1} ${separator} ${count}`
      : `Backup ${position.slide + 1 - count}`;
  }

  refreshSlides(): void {
    this.slides = queryAll(this.root, ":scope > article");
  }

  /** Shows a position without sending it to other windows. */
  set(target: SlidePosition): void {
    const slide = clamp(target.slide, 0, this.slides.length - 1);
    this.position = { slide, step: clamp(target.step, 0, lastStep(this.slides[slide])) };
    const isOtherSlide = !this.current.classList.contains("current");
    if (isOtherSlide) {
      this.root.querySelector(":scope > .current")?.classList.remove("current");
      this.current.classList.add("current");
    }
    showStep(this.current, this.position.step);
    this.moved.emit(isOtherSlide);
  }

  /** Shows a position that this window's user chose, so that other windows follow. */
  go(target: SlidePosition): void {
    this.set(target);
    this.navigated.emit(this.position);
  }

  goTo(slide: number): void {
    this.go({ slide, step: 0 });
  }

  get nextPosition(): SlidePosition | undefined {
    const { slide, step } = this.position;
    if (step < lastStep(this.current)) return { slide, step: step + 1 };
    return slide + 1 < this.slides.length ? { slide: slide + 1, step: 0 } : undefined;
  }

  get previousPosition(): SlidePosition | undefined {
    const { slide, step } = this.position;
    if (step > 0) return { slide, step: step - 1 };
    return slide > 0 ? { slide: slide - 1, step: lastStep(this.slides[slide - 1]) } : undefined;
  }
}
