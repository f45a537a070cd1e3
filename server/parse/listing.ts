import { extensionOf } from "../deck/deck.ts";
import type { Code, CodeLine } from "../deck/nodes.ts";
import { nameOf } from "../deck/paths.ts";
import type { Range } from "../deck/range.ts";
import type { IncludedFile } from "./context.ts";

export interface Selection {
  /** Line indexes from 0, `to` excluded. The whole file when absent. */
  span: { from: number; to: number } | undefined;
  /** The markers to highlight, such as `HL` or `HLopen`: one step for each. */
  marks: string[];
  runnable: boolean;
  range: Range;
}

const marker = /[ \t]\/\/ (HL\w*)\s*$/;

/** The lines of a file as a slide shows them: without `OMIT` lines and `HL` markers. */
export function listing(file: IncludedFile, { span, marks, runnable, range }: Selection): Code {
  const first = span?.from ?? 0;
  const lines = file.text
    .split("\n", span?.to)
    .slice(first)
    .map((text, index): CodeLine => ({ text, number: first + index + 1 }))
    .filter(({ text, number }) => !text.trimEnd().endsWith("OMIT") && !file.noteLines?.has(number));
  const hasText = (line: CodeLine) => line.text.trim() !== "";
  const shown = lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);

  for (const line of shown) {
    const found = marker.exec(line.text);
    if (!found) continue;
    line.text = line.text.slice(0, found.index);
    const highlights = marks.flatMap((mark, step) => (mark === found[1] ? [step] : []));
    if (highlights.length > 0) line.highlights = highlights;
  }

  const language = extensionOf(file.path) || nameOf(file.path).toLowerCase();
  const code: Code = { type: "code", lines: shown, file: file.path, language, range };
  if (marks.length > 1) code.steps = marks.length;
  if (runnable) code.program = file.text;
  return code;
}
