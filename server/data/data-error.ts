/** A fault in a user's file of data or SQL. Its message starts with the place, in the form that a page links to. */
export class DataError extends Error {
  constructor(cause: string, file: string, ...position: [line?: number, column?: number]) {
    super(`${[file, ...position].join(":")}: ${cause}`);
  }
}

/** Returns the line and the column of an offset, both counted from 1. */
export function findPosition(text: string, offset: number): [line: number, column: number] {
  const lines = text.slice(0, offset).split("\n");
  return [lines.length, (lines.at(-1)?.length ?? 0) + 1];
}
