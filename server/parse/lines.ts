import type { Excerpt } from "./text/excerpt.ts";

/** Holds one line of a `.slide` or `.article` file, with the kind that the `lines` pass gave it. */
export interface SourceLine {
  kind: "blank" | "comment" | "note" | "heading" | "command" | "text";
  source: Excerpt;
}

/** Removes the backslash that keeps a line starting with a dot from being a command. */
export function unescapeDot(line: Excerpt): Excerpt {
  return line.text.startsWith("\\.") ? line.slice(1) : line;
}
