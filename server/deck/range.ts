export interface SourcePosition {
  /** Indexes the input as it was given. It counts bytes in a buffer, and UTF-16 code units in a string. */
  offset: number;
  /** Lines count from 1. */
  line: number;
  /** Columns count from 1, in UTF-16 code units. */
  column: number;
}

/** Locates a node in its file. `end` is just past the last character. */
export interface Range {
  start: SourcePosition;
  end: SourcePosition;
}

/** Returns the range from the start of `first` to the end of `last`. */
export function joinRanges(first: Range, last: Range): Range {
  return { start: first.start, end: last.end };
}
