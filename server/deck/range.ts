export interface Position {
  /** Indexes the input as it was given: bytes for bytes, UTF-16 units for a string. */
  offset: number;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
}

/** `end` is just past the last character. */
export interface Range {
  start: Position;
  end: Position;
}

export function spanning(first: Range, last: Range): Range {
  return { start: first.start, end: last.end };
}
