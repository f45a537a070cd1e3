import type { Excerpt } from "./text/excerpt.ts";

/** Holds one line of a `.slide` or `.article` file, with the kind that the `lines` pass gave it. */
export interface SourceLine {
  kind: "blank" | "comment" | "note" | "heading" | "command" | "text";
  source: Excerpt;
  /** The line belongs to a `{.skip}` slide. It counts as a comment, and is as private as a note. */
  isSkipped?: boolean;
}

/** Removes the backslash that keeps a line starting with a dot from being a command. */
export function unescapeDot(line: Excerpt): Excerpt {
  return line.text.startsWith("\\.") ? line.slice(1) : line;
}

/** Tells whether the lines before and after a note belong to one quotation, table or nested list. */
export function continuesBlock(before: SourceLine | undefined, after: SourceLine | undefined): boolean {
  if (before?.kind !== "text" || after?.kind !== "text") return false;
  const both = (pattern: RegExp) => pattern.test(before.source.text) && pattern.test(after.source.text);
  return both(/^ {0,3}>/) || both(/^ {0,3}\|/) || (both(/^\s*([-*+]|\d+[.)])\s/) && /^\s/.test(after.source.text));
}
