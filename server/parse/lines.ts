import type { Excerpt } from "./text/excerpt.ts";

/** Tells each line of a `.slide` or `.article` file by how it starts. */
export interface SourceLine {
  kind: "blank" | "comment" | "note" | "heading" | "command" | "text";
  source: Excerpt;
}

/** A backslash keeps a line that starts with a dot from being a command. */
export function unescapeDot(line: Excerpt): Excerpt {
  return line.text.startsWith("\\.") ? line.slice(1) : line;
}
