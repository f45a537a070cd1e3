import type { Syntax } from "../deck/deck.ts";
import type { Excerpt } from "./text/excerpt.ts";
import { verbatimLines } from "./verbatim.ts";

/** Tells each line of a `.slide` or `.article` file by how it starts. */
export interface Line {
  kind: "blank" | "comment" | "note" | "heading" | "command" | "text";
  source: Excerpt;
}

const commandStart = /^\.[a-z][a-z\d-]*(\s|$)/;
// On many Mac keyboards `#` takes the Option key, and a space typed before letting go of it is a no-break space.
const starts = {
  legacy: { comment: "#", heading: /^\*+([ \t\u00a0]|$)/ },
  markdown: { comment: "//", heading: /^#+([ \t\u00a0]|$)/ },
};

export function scan(text: Excerpt, syntax: Exclude<Syntax, "plain">): Line[] {
  const lines = text.lines();
  const { comment, heading } = starts[syntax];
  const verbatim = syntax === "markdown" ? verbatimLines(lines.map((line) => line.text)) : undefined;

  function kindOf(line: string, index: number): Line["kind"] {
    const within = verbatim?.get(index);
    if (within === "fence" || within === "script") return "text";
    if (/^:([ \u00a0]|\s*$)/.test(line)) return "note";
    if (within === "comment") return "comment";
    if (line.trim() === "") return "blank";
    if (commandStart.test(line)) return "command";
    if (within === "pre") return "text";
    if (line.startsWith(comment)) return "comment";
    return heading.test(line) ? "heading" : "text";
  }

  return lines.map((source, index) => ({ kind: kindOf(source.text, index), source }));
}

/** Legacy comments look like Markdown titles, so the headings have the last word. */
export function detectSyntax(written: string, hasTitleSetting: boolean): "legacy" | "markdown" {
  // To the patterns below these would end a line, which they do nowhere else.
  const text = written.replace(/[\u2028\u2029]/g, "\v");
  const opening = text.slice(Math.max(0, text.search(/^(?!\/\/)\S/m)));
  const markdownHeading = opening.search(/^#{2,6}([ \t\u00a0]|$)/m);
  const legacyHeading = opening.search(/^\*( |$)/m);
  if (/^#[ \t\u00a0]/.test(opening)) {
    return legacyHeading >= 0 && opensWithComment(opening, legacyHeading, hasTitleSetting) ? "legacy" : "markdown";
  }
  if (legacyHeading < 0) return markdownHeading >= 0 || hasTitleSetting ? "markdown" : "legacy";
  return hasTitleSetting && markdownHeading >= 0 && markdownHeading < legacyHeading ? "markdown" : "legacy";
}

/** Whether the `* ` lines of a text that starts with `# ` are headings, and not bullets. */
function opensWithComment(text: string, firstStar: number, hasTitleSetting: boolean): boolean {
  const above = text.slice(0, firstStar);
  const legacyTitle = above.search(/^[^#\s]/m);
  if (legacyTitle < 0 && !hasTitleSetting) return false;
  const count = (pattern: RegExp) => text.match(pattern)?.length ?? 0;
  const hasSlideAbove = /^#+ /m.test(above.slice(Math.max(0, legacyTitle)));
  const hasList = count(/^\* .*\n\* /gm) > 0;
  const markdownHeadings = count(/^#{2,6}([ \t\u00a0]|$)/gm);
  if (markdownHeadings === 0) return !(hasSlideAbove && hasList);
  // A bare `##` amid other lines may be the border of a comment.
  const hasHeadingAbove = /^##[ \t\u00a0]|\n\n#{2,6}$/m.test(above);
  return !hasSlideAbove && !hasList && !hasHeadingAbove && count(/^\* /gm) > markdownHeadings;
}

/** A backslash keeps a line that starts with a dot from being a command. */
export function unescapeDot(line: Excerpt): Excerpt {
  return line.text.startsWith("\\.") ? line.slice(1) : line;
}
