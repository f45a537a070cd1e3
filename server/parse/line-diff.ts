import { diffArrays } from "diff";
import { DocumentError } from "../deck/diagnostics.ts";
import type { Code, CodeLine } from "../deck/nodes.ts";

/** The time to compare grows with the square of this. */
const MAX_CHANGED_LINES = 1000;
/** A difference that is longer than this leaves out the unchanged lines that are far from every change. */
const MAX_UNFOLDED_LINES = 18;
const CONTEXT_LINES = 3;

function foldUnchanged(lines: CodeLine[]): CodeLine[] {
  const isNearChange = lines.map((_, index) =>
    lines.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1).some(({ text }) => text[0] !== " "),
  );
  return lines.flatMap((line, index) => {
    const followsShown = isNearChange[index - 1] !== false;
    // A single line takes no more room than the mark that it is left out.
    if (isNearChange[index] || (followsShown && isNearChange[index + 1] !== false)) return line;
    return followsShown ? { text: "⋯", number: line.number } : [];
  });
}

/** Returns the lines of two listings as a unified diff has them: each starts with `+`, `-` or a space. */
export function diffListings(before: Code, after: Code): CodeLine[] {
  const names = `${before.file} and ${after.file}`;
  // White space at the end of a line cannot be seen, and nor can the way in which an accent is encoded.
  const [oldTexts = [], newTexts = []] = [before, after].map(({ lines }) =>
    lines.map(({ text }) => text.trimEnd().normalize()),
  );
  const changes = diffArrays(oldTexts, newTexts, { maxEditLength: MAX_CHANGED_LINES });
  if (!changes) {
    const message = `${names} differ in more than ${MAX_CHANGED_LINES} lines.`;
    throw new DocumentError("too-large", message, "Pick a part of them with an address.");
  }
  if (!changes.some(({ added, removed }) => added || removed)) {
    throw new DocumentError("no-match", `${names} do not differ in the lines that would be shown.`);
  }
  let [oldIndex, newIndex] = [0, 0];
  const lines = changes.flatMap(({ added, removed, count }) => {
    const part = removed
      ? before.lines.slice(oldIndex, oldIndex + count)
      : after.lines.slice(newIndex, newIndex + count);
    if (!added) oldIndex += count;
    if (!removed) newIndex += count;
    const sign = added ? "+" : removed ? "-" : " ";
    return part.map(({ text, number }) => ({ text: sign + text.trimEnd(), number }));
  });
  return lines.length > MAX_UNFOLDED_LINES ? foldUnchanged(lines) : lines;
}
