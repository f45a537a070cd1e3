import type { StrokeEvent } from "../../../server/protocol/stage.ts";
import { describeSlide } from "../live/describe-slide.ts";
import { recogniseSlides } from "../live/match-slides.ts";

/** Keeps the ink of slides that a save has removed, since they may only be on the clipboard, or have a typo. */
export class RemovedInk {
  private readonly strokesBySlide = new Map<HTMLElement, StrokeEvent[]>();

  keep(slide: HTMLElement | undefined, stroke: StrokeEvent): void {
    if (slide) this.strokesBySlide.set(slide, [...(this.strokesBySlide.get(slide) ?? []), stroke]);
  }

  /** Gives up the strokes of the slides that have come back among these, each with its new slide. */
  takeFor(added: readonly HTMLElement[]): [HTMLElement, StrokeEvent][] {
    const removed = [...this.strokesBySlide];
    if (removed.length === 0) return [];
    const matches = recogniseSlides(
      removed.map(([slide]) => describeSlide(slide)),
      added.map(describeSlide),
    );
    return removed.flatMap(([old, strokes], index) => {
      const slide = added[matches[index] ?? -1];
      if (!slide) return [];
      this.strokesBySlide.delete(old);
      return strokes.map((stroke): [HTMLElement, StrokeEvent] => [slide, stroke]);
    });
  }
}
