import type { SourceLine } from "../lines.ts";
import type { ParseState } from "../state.ts";
import { findVerbatimLines } from "../verbatim.ts";

const commandStart = /^\.[a-z][a-z\d-]*(\s|$)/;
/** Most lines start with none of the characters that could make them anything but text. */
const mayBeSpecial = /^(?:[:.#*/]|\s*$)/;
// On many Mac keyboards `#` takes the Option key, and a space typed before letting go of it is a no-break space.
const lineStarts = {
  legacy: { comment: "#", heading: /^\*+([ \t\u00a0]|$)/ },
  markdown: { comment: "//", heading: /^#+([ \t\u00a0]|$)/ },
};

/**
 * Gives each line a kind by how it starts: blank, comment, note, heading, command or text. It runs before Markdown is
 * parsed, so that notes, comments and commands never reach the Markdown parser.
 */
export function classifyLines(state: ParseState): void {
  const { syntax } = state;
  if (syntax === "plain") return;
  const lines = state.text.lines();
  const { comment, heading } = lineStarts[syntax];
  const verbatim = syntax === "markdown" ? findVerbatimLines(lines.map((line) => line.text)) : undefined;

  function classify(line: string, index: number): SourceLine["kind"] {
    const container = verbatim?.get(index);
    if (container !== "comment" && !mayBeSpecial.test(line)) return "text";
    if (container === "fence" || container === "script") return "text";
    if (/^:(\s|$)/.test(line)) return "note";
    if (container === "comment") return "comment";
    if (line.trim() === "") return "blank";
    if (commandStart.test(line)) return "command";
    if (container === "pre") return "text";
    if (line.startsWith(comment)) return "comment";
    return heading.test(line) ? "heading" : "text";
  }

  state.lines = lines.map((source, index) => ({ kind: classify(source.text, index), source }));
}
