import { createHash } from "node:crypto";
import { DocumentError } from "../../deck/diagnostics.ts";

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
/** `--diagram-scale` has this value on a slide. */
export const SLIDE_SCALE = 1.5;

/**
 * Returns the style that bounds a drawing's width. On a slide, it scales with the text. In a narrow column, it shrinks
 * to a readable minimum and then scrolls.
 */
export function widthBounds(width: number): string {
  const scaled = (factor: string) => `calc(${Math.ceil(width)}px * var(${factor}))`;
  return `max-width:${scaled("--diagram-scale, 1")};min-width:${scaled("--diagram-least-scale, 0")}`;
}

/** Returns a prefix for a drawing's ids, which must differ from those of other drawings on the page. */
export function diagramId(source: string): string {
  return `diagram-${createHash("sha256").update(source).digest("hex").slice(0, 8)}`;
}

export function createDiagramError(cause: string): DocumentError {
  return new DocumentError("bad-diagram", `The diagram cannot be drawn. ${cause}`);
}
