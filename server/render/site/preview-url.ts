import type { DeckSettings } from "../../deck/deck.ts";

/** The picture of a talk's title slide is at this route, followed by the talk's path. */
export const PREVIEW_ROUTE = "-/preview/";

/** Returns the size of that picture in pixels. */
export function previewSize(aspect: DeckSettings["aspect"]): { width: number; height: number } {
  return { width: 1200, height: aspect === "4:3" ? 900 : 675 };
}
