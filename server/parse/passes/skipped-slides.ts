import { documentKind } from "../../deck/deck.ts";
import type { SourceLine } from "../lines.ts";
import { splitAttributes } from "../markdown/attributes.ts";
import type { ParseState } from "../state.ts";

/** A second `# ` title starts a slide, just as `## ` does. */
const levelOf = ({ source }: SourceLine) => Math.max(2, /^#*/.exec(source.text)?.[0].length ?? 0);

/** Tells whether a line ends in an attribute list that has the class `skip`. */
function saysSkip({ source }: SourceLine): boolean {
  if (!source.text.includes("skip")) return false;
  const { list } = splitAttributes(source.slice(0, source.text.replace(/\s+#+\s*$/, "").trimEnd().length));
  return /[{ ](\.skip|class="?([^"]* )?skip)[ "}]/.test(list);
}

/**
 * Turns the lines of each `{.skip}` slide of a talk into comments. It runs before any markup is parsed, so that not even
 * a footnote or a term that is defined there can reach the rest.
 */
export function hideSkippedSlides({ lines, syntax, options, text }: ParseState): void {
  if (options.keepsSkipped || syntax !== "markdown" || documentKind(options.file) === "article") return;
  if (!text.text.includes("skip")) return;
  const title = lines.find(({ kind }) => kind === "heading");
  for (const [index, heading] of lines.entries()) {
    if (heading.kind !== "heading" || (heading === title && /^#\s/.test(heading.source.text))) continue;
    // An attribute list may also stand on the line above its heading.
    const above = lines[index - 1];
    const isSaidAbove = above?.source.text.startsWith("{") === true && saysSkip(above);
    if (!isSaidAbove && !saysSkip(heading)) continue;
    const endsSlide = (line: SourceLine | undefined) =>
      !line || (line.kind === "heading" && levelOf(line) <= levelOf(heading));
    let end = index + 1;
    while (!endsSlide(lines[end])) end++;
    while (lines[end - 1]?.kind === "blank") end--;
    for (const line of lines.slice(isSaidAbove ? index - 1 : index, end))
      Object.assign(line, { kind: "comment", isSkipped: true });
  }
}
