import type { TextEdit } from "vscode-languageserver";
import { documentKind } from "../deck/deck.ts";
import type { Subject } from "./subject.ts";

/** One edit that leaves the unchanged lines at both ends alone, so that cursors and marks there stay. */
function editBetween(before: string, after: string): TextEdit[] {
  if (before === after) return [];
  const [old, fresh] = [before.split(/(?<=\n)/), after.split(/(?<=\n)/)];
  const shorter = Math.min(old.length, fresh.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === fresh[head]) head++;
  while (tail < shorter - head && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  const endOfLines = (count: number) => {
    const last = old[count - 1] ?? "\n";
    return last.endsWith("\n") ? { line: count, character: 0 } : { line: count - 1, character: last.length };
  };
  const range = { start: endOfLines(head), end: endOfLines(old.length - tail) };
  return [{ range, newText: fresh.slice(head, fresh.length - tail).join("") }];
}

export async function formatting({ text, path, site }: Subject): Promise<TextEdit[]> {
  if (!documentKind(path)) return [];
  const { formatSource } = await import("../format/format.ts");
  // The kind of line end is the editor's to choose.
  const lineEnd = site.content.files.read(path).includes("\r\n") ? "\r\n" : "\n";
  const edits = editBetween(text, await formatSource(text, path));
  return edits.map(({ range, newText }) => ({ range, newText: newText.replaceAll("\n", lineEnd) }));
}
