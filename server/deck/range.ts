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
  /** Names the file that the positions are in, if `{{FILE}}` has included it. Every node from that file has this. */
  file?: string;
}

/** Returns the range from the start of `first` to the end of `last`. A range never leaves its file. */
export function joinRanges(first: Range, last: Range): Range {
  const { start, file } = first;
  if (file !== last.file) return first;
  return file === undefined ? { start, end: last.end } : { start, end: last.end, file };
}
