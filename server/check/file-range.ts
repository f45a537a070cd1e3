import type { Range } from "../deck/range.ts";

/** A range of text in one file. */
export interface FileRange {
  file: string;
  range: Range;
}

/** Returns the empty range at the start of a file, for a diagnostic about the whole file. */
export function startOfFile(file: string): FileRange {
  const start = { offset: 0, line: 1, column: 1 };
  return { file, range: { start, end: start } };
}

/** Tells whether a position lies in a range. Both ends count as inside. */
export function containsPosition({ start, end }: Range, { line, column }: { line: number; column: number }): boolean {
  return (line - start.line || column - start.column) >= 0 && (line - end.line || column - end.column) <= 0;
}
