import type { Range, SourcePosition } from "../../deck/range.ts";
import { walk } from "../../deck/walk.ts";
import type { ExpandedLine } from "../long/includes.ts";
import type { ParseState } from "../state.ts";

/** Returns a range of the expanded text as one of the file in which it starts. */
function restoreRange(range: Range, lines: readonly ExpandedLine[], mainFile: string): Range {
  const first = lines[range.start.line - 1];
  if (!first) return range;
  const { path, source } = first.file;
  const indexOf = ({ line, shift }: ExpandedLine, { column }: SourcePosition) =>
    source.indexAt({ line, column: Math.max(1, column - shift), offset: 0 });
  let at = Math.min(range.end.line, lines.length) - 1;
  while (lines[at]?.file !== first.file) at--;
  const last = lines[at] ?? first;
  const end = at === range.end.line - 1 ? range.end : { ...range.end, column: last.text.length + 1 };
  const restored = source.range(indexOf(first, range.start), indexOf(last, end));
  return path === mainFile ? restored : { start: restored.start, end: restored.end, file: path };
}

/**
 * Gives each node the file and the lines that it had before `expand-includes`. It runs after all passes that compare
 * lines, and before `diagnostics`.
 */
export function restoreRanges(state: ParseState): void {
  const { deck, expansion } = state;
  if (!expansion) return;
  const restore = (range: Range) => restoreRange(range, expansion.lines, deck.file);
  walk(deck, (node) => {
    node.range = restore(node.range);
    if (node.type === "problem")
      Object.assign(node.diagnostic, { range: node.range, file: node.range.file ?? deck.file });
  });
  for (const entry of deck.bibliography ?? []) entry.range = restore(entry.range);
  [state.source, state.text] = [expansion.source, expansion.text];
  deck.range = state.source.range(0, state.source.text.length);
}
