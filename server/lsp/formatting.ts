import type { TextEdit } from "vscode-languageserver";
import { documentKind } from "../deck/deck.ts";
import type { RequestContext } from "./request-context.ts";

/**
 * Returns at most one edit, which skips the unchanged lines at both ends so that cursors and marks there stay in place.
 */
function computeEdits(before: string, after: string): TextEdit[] {
  if (before === after) return [];
  const [oldLines, newLines] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  const shorter = Math.min(oldLines.length, newLines.length);
  let [head, tail] = [0, 0];
  while (head < shorter && oldLines[head] === newLines[head]) head++;
  while (tail < shorter - head && oldLines.at(-1 - tail) === newLines.at(-1 - tail)) tail++;
  const endOfLines = (count: number) => {
    const last = oldLines[count - 1] ?? "\n";
    return last.endsWith("\n") ? { line: count, character: 0 } : { line: count - 1, character: last.length };
  };
  const range = { start: endOfLines(head), end: endOfLines(oldLines.length - tail) };
  return [{ range, newText: newLines.slice(head, newLines.length - tail).join("") }];
}

/** Returns the edits that format a document as `present fmt` does. */
export async function provideFormatting({ text, path, site }: RequestContext): Promise<TextEdit[]> {
  if (!documentKind(path) || (await site.content.hasDialect(path))) return [];
  const { formatSource } = await import("../format/format.ts");
  // The edits keep the line ends that the editor's buffer has.
  const lineEnd = site.content.files.read(path).includes("\r\n") ? "\r\n" : "\n";
  const edits = computeEdits(text, await formatSource(text, path));
  return edits.map(({ range, newText }) => ({ range, newText: newText.replaceAll("\n", lineEnd) }));
}
