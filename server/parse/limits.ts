import { DocumentError } from "../deck/diagnostics.ts";

/** Limits how deeply lists, quotations and columns may nest. */
export const MAX_NESTING = 64;

/** Limits the rows of a table times its columns. */
export const MAX_TABLE_CELLS = 1_000_000;

/** Limits how many documents one document may bring in with `.include`, directly or indirectly. */
export const MAX_INCLUDED_DOCUMENTS = 500;

/** Limits the text that one document may bring in with `{{FILE}}` and `<{{FILE}}`, counting a file each time. */
export const MAX_INCLUDED_CHARACTERS = 20_000_000;

/** Short rows are filled up with empty cells. A small text must not make more cells than this in that way. */
export const MAX_FILLED_CELLS = 100_000;

export function createDepthError(): DocumentError {
  return new DocumentError("too-deep", `This is nested more than ${MAX_NESTING} levels deep.`);
}

export function checkDepth(depth: number): void {
  if (depth > MAX_NESTING) throw createDepthError();
}
