import type { StrokeEvent } from "../../../server/protocol/stage.ts";
import type { TalkState } from "../../../server/protocol/talk-state.ts";
import { isSamePosition, type Slideshow } from "../stage/slideshow.ts";
import type { StageBus } from "./bus.ts";
import { currentPosition, outlineOf } from "./outline.ts";
import type { PresenterSession } from "./presenter-session.ts";
import { RemovedInk } from "./removed-ink.ts";

/**
 * After a save, goes to the talk's position if another window has already given it for the new outline. Returns false
 * if none has.
 */
export function catchUpWithSave(state: TalkState, slideshow: Slideshow, bus: StageBus, before: string): boolean {
  const position = state.get("position")?.event;
  if (!position || position.outline === before || position.outline !== outlineOf(slideshow)) return false;
  if (!isSamePosition(position, slideshow.position)) bus.apply(position);
  return true;
}

/** Keeps the talk's position and ink with their slides when a save adds, removes or moves slides. */
export function renumberAfterSaves(session: PresenterSession, slideshow: Slideshow, bus: StageBus): void {
  let outline = outlineOf(slideshow);
  let { slides } = slideshow;
  const removedInk = new RemovedInk();
  slideshow.slidesChanged.listen((newIndexOf) => {
    const [before, slidesBefore] = [outline, slides];
    slides = slideshow.slides;
    outline = outlineOf(slideshow);
    if (session.part !== "active") return;
    const known = session.state.get("position")?.event;
    const isOutdated = !known || known.outline !== outline || !isSamePosition(known, slideshow.position);
    if (!catchUpWithSave(session.state, slideshow, bus, before) && isOutdated) {
      session.amend([{ ...currentPosition(slideshow), renumberedFrom: before }]);
    }

    const kept = new Set(slidesBefore.map((_, index) => newIndexOf(index)));
    const added = slides.filter((_, index) => !kept.has(index));
    const returned = removedInk
      .takeFor(added)
      .map(([slide, stroke]) => ({ ...stroke, slide: slides.indexOf(slide), outline }));
    const inked = session.state.entries.flatMap(({ event }) =>
      event.kind === "stroke" && event.outline === before && event.points.length > 0 ? [event] : [],
    );
    const strokes = inked.flatMap((stroke): StrokeEvent[] => {
      const slide = newIndexOf(stroke.slide);
      if (slide !== undefined)
        return slide === stroke.slide && outline === before ? [] : [{ ...stroke, slide, outline }];
      removedInk.keep(slidesBefore[stroke.slide], stroke);
      return [{ ...stroke, points: [] }];
    });
    session.amend([...strokes, ...returned]);
    for (const stroke of [...strokes, ...returned]) bus.apply(stroke);
  });
}
