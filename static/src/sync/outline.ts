import type { PositionEvent } from "../../../server/protocol/stage.ts";
import type { Slideshow } from "../stage/slideshow.ts";

const outlines = new WeakMap<HTMLElement[], string>();

/** Returns a hash of the slides' anchors. Two windows with the same outline number their slides alike. */
export function outlineOf({ slides }: Slideshow): string {
  const hash = () => [...slides.map(({ id }) => id).join(" ")].reduce(addToHash, 0).toString(36);
  const outline = outlines.get(slides) ?? hash();
  outlines.set(slides, outline);
  return outline;
}

function addToHash(hash: number, character: string): number {
  return (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0;
}

export function currentPosition(slideshow: Slideshow): PositionEvent {
  return { kind: "position", ...slideshow.position, outline: outlineOf(slideshow) };
}

/** Tells whether a position is the result of a save that this window has not fetched yet. */
export function isAheadOfPage({ outline, renumberedFrom }: PositionEvent, slideshow: Slideshow): boolean {
  return renumberedFrom === outlineOf(slideshow) && outline !== renumberedFrom;
}
