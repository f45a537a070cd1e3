import type { Prose, Span } from "../prose/model.ts";
import type { PageIndex } from "./page-index.ts";

/** The length of a line, in ens. */
export const LINE_WIDTH = 78;
/** Blocks that are nested more deeply than this leaves room for are indented no further. */
const MIN_WIDTH = 36;

export interface GroffNote {
  number: number;
  spans: Span[];
}

/** What the parts of one groff file share while it is written, and the room that the current block has. */
export interface GroffContext {
  prose: Prose;
  index: PageIndex;
  /** Gives the number of each footnote by its label, and of each link's footnote by its URL. */
  noteNumbers: Map<string, number>;
  /** These notes have their marks in the text, and are not yet written. */
  notes: GroffNote[];
  /** These requests give the page of an index term, and are not yet written. */
  marks: string[];
  /** The width of the text, in ens. */
  width: number;
  isInTightList?: boolean;
}

/** Returns the indent that there is room for, and the context within it. */
export function indented(context: GroffContext, wanted: number): [number, GroffContext] {
  const indent = context.width - wanted >= MIN_WIDTH ? wanted : 0;
  return [indent, { ...context, width: context.width - indent }];
}
