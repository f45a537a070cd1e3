export interface SourcePosition {
  /** Indexes the input as it was given: bytes for bytes, UTF-16 units for a string. */
  offset: number;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
}

/** `end` is just past the last character. */
export interface Range {
  start: SourcePosition;
  end: SourcePosition;
}

export function joinRanges(first: Range, last: Range): Range {
  return { start: first.start, end: last.end };
}
