import { extensionOf } from "../deck/deck.ts";
import type { Code, CodeLine } from "../deck/nodes.ts";
import { nameOf } from "../deck/paths.ts";
import type { Range } from "../deck/range.ts";
import type { IncludedFile } from "./context.ts";

export interface ListingOptions {
  /** Line indexes start at 0 and exclude `to`. Without a span, the whole file is shown. */
  span: { from: number; to: number } | undefined;
  /** Lists the markers to highlight, such as `HL` or `HLopen`. Each one makes a step. */
  markers: string[];
  runnable: boolean;
  range: Range;
}

const highlightMarker = /[ \t]\/\/ (HL\w*)\s*$/;

/** Creates the listing of a file for a slide, without its `OMIT` lines and `HL` markers. */
export function createListing(file: IncludedFile, { span, markers, runnable, range }: ListingOptions): Code {
  const lines: CodeLine[] = [];
  const texts = file.text.split("\n", span?.to);
  for (let index = span?.from ?? 0; index < texts.length; index++) {
    const text = texts[index] ?? "";
    if (!/OMIT\s*$/.test(text) && !file.noteLines?.has(index + 1)) lines.push({ text, number: index + 1 });
  }
  const hasText = (line: CodeLine) => line.text.trim() !== "";
  const shown = lines.slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1);

  for (const line of shown) {
    const found = highlightMarker.exec(line.text);
    if (!found) continue;
    line.text = line.text.slice(0, found.index);
    const highlights = markers.flatMap((name, step) => (name === found[1] ? [step] : []));
    if (highlights.length > 0) line.highlights = highlights;
  }

  const language = extensionOf(file.path) || nameOf(file.path).toLowerCase();
  const code: Code = { type: "code", lines: shown, file: file.path, language, range };
  if (markers.length > 1) code.steps = markers.length;
  if (runnable) code.program = file.text;
  return code;
}
