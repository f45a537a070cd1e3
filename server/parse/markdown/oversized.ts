import { DocumentError } from "../../deck/diagnostics.ts";
import { createDepthError, MAX_FILLED_CELLS, MAX_NESTING, MAX_TABLE_CELLS } from "../limits.ts";
import { findVerbatimLines } from "../verbatim.ts";

/** The lines from `start` up to `end`, which are refused. */
export interface OversizedBlock {
  start: number;
  end: number;
  error: DocumentError;
}

const markerPrefix = /^(?:[ \t]*(?:>|(?:[-*+]|\d{1,9}[.)])(?=[ \t])))+/;
const marker = />|[-*+]|\d+[.)]/g;
const rule = /^ {0,3}([-*])[ \t]*(\1[ \t]*){2,}$/;
const delimiterRow = /^(?=.*\|)[ \t>]*[-:|][-:| \t]*$/;
const mayBeDeep = new RegExp(`^[ \\t>*+\\-\\d.)]{${MAX_NESTING}}`, "m");
/** A text has at least two characters for each column and each row of its largest table. */
const MIN_TABLE_CHARACTERS = 4 * Math.sqrt(MAX_FILLED_CELLS);

/** Returns how deeply these lines nest lists and quotations, by the columns at which their markers stand. */
function measureDepth(lines: readonly string[]): number {
  const columns: number[] = [];
  let deepest = 0;
  for (const line of lines) {
    const prefix = rule.test(line) ? "" : (markerPrefix.exec(line)?.[0].replaceAll("\t", "    ") ?? "");
    for (const { index } of prefix.matchAll(marker)) {
      while ((columns.at(-1) ?? -1) >= index) columns.pop();
      deepest = Math.max(deepest, columns.push(index));
    }
  }
  return deepest;
}

function findError(lines: readonly string[]): DocumentError | undefined {
  if (/^ {0,3}\S/.test(lines[0] ?? "") && measureDepth(lines) > MAX_NESTING) return createDepthError();
  const at = lines.findIndex((line) => delimiterRow.test(line));
  const [columns, rows] = [lines[at]?.match(/-+/g)?.length ?? 0, lines.length - at];
  const written = lines.reduce((sum, line) => sum + line.length, 0);
  const allowed = Math.min(MAX_TABLE_CELLS, Math.max(MAX_FILLED_CELLS, written));
  if (at < 1 || columns * rows <= allowed) return undefined;
  return new DocumentError("too-large", `This table is too large: it has ${rows} rows of ${columns} cells.`);
}

/** Finds the lists, quotations and tables that would take marked very long, in one quick pass over the lines. */
export function findOversizedBlocks(text: string): OversizedBlock[] {
  if (!mayBeDeep.test(text) && !(text.length > MIN_TABLE_CHARACTERS && text.includes("|"))) return [];
  const all = text.split("\n");
  const verbatim = findVerbatimLines(all);
  const lines = all.map((line, index) => (verbatim.has(index) || !line.trim() ? "" : line));
  // A block goes on past a blank line if the next line is indented.
  const starts = lines.flatMap((line, index) =>
    line && (index === 0 || (!lines[index - 1] && /^\S/.test(line))) ? index : [],
  );
  return starts.flatMap((start, index) => {
    let end = starts[index + 1] ?? lines.length;
    while (!lines[end - 1]) end--;
    const error = findError(lines.slice(start, end));
    return error ? { start, end, error } : [];
  });
}
