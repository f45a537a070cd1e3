import type { Position } from "../../../server/protocol/stage.ts";
import { all, clamp, Emitter } from "../dom.ts";
import { lastStep, showStep } from "./steps.ts";

export function isSamePosition(one: Position, other: Position): boolean {
  return one.slide === other.slide && one.step === other.step;
}

export function titleOf(slide: HTMLElement): string {
  const heading = slide.querySelector(".content > :is(h1, h2)") ?? slide.querySelector(".content");
  return heading?.textContent?.trim().replace(/\s+/g, " ").slice(0, 80) ?? "";
}

/** The slides of the page, and where in them this window is. */
export class Show {
  readonly root: HTMLElement;
  slides: HTMLElement[] = [];
  position: Position = { slide: 0, step: 0 };
  /** The position has been set, by anyone. True when the slide is another than before. */
  readonly moved = new Emitter<boolean>();
  /** The user of this window has chosen a position. */
  readonly chosen = new Emitter<Position>();
  /** A save has brought other slides. */
  readonly rewritten = new Emitter<void>();

  constructor(root: HTMLElement) {
    this.root = root;
    this.collect();
  }

  get current(): HTMLElement {
    return this.slides[this.position.slide] ?? this.root;
  }

  collect(): void {
    this.slides = all(this.root, ":scope > article");
  }

  set(wanted: Position): void {
    const slide = clamp(wanted.slide, 0, this.slides.length - 1);
    this.position = { slide, step: clamp(wanted.step, 0, lastStep(this.slides[slide])) };
    const isOther = !this.current.classList.contains("current");
    if (isOther) {
      this.root.querySelector(":scope > .current")?.classList.remove("current");
      this.current.classList.add("current");
    }
    showStep(this.current, this.position.step);
    this.moved.emit(isOther);
  }

  go(wanted: Position): void {
    this.set(wanted);
    this.chosen.emit(this.position);
  }

  goTo(slide: number): void {
    this.go({ slide, step: 0 });
  }

  get following(): Position | undefined {
    const { slide, step } = this.position;
    if (step < lastStep(this.current)) return { slide, step: step + 1 };
    return slide + 1 < this.slides.length ? { slide: slide + 1, step: 0 } : undefined;
  }

  get preceding(): Position | undefined {
    const { slide, step } = this.position;
    if (step > 0) return { slide, step: step - 1 };
    return slide > 0 ? { slide: slide - 1, step: lastStep(this.slides[slide - 1]) } : undefined;
  }
}
