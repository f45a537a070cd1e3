import { findAll } from "../deck/walk.ts";
import { normalize } from "../decode.ts";
import { analyzeDocument, assertSameSnapshot, type DocumentAnalysis, findDifference } from "./analysis.ts";
import { RewriteError } from "./diagnostics.ts";
import { applyEdits, type LineEdit, proposeEdits } from "./layout.ts";
import type { SourceQuote } from "./source-quotes.ts";

/** Each costs a parse of the whole document. */
const MAX_FAILED_TRIALS = 100;

type TextAnalyzer = (text: string) => Promise<DocumentAnalysis>;

/** A conversion may join or loosen lists, but here even the gaps between their items must stay. */
function addListSpacing(analysis: DocumentAnalysis): DocumentAnalysis {
  const lists = findAll(analysis.deck, "list").map(({ range, tight, children }) => ({
    line: range.start.line,
    kind: "list",
    text: `${children.length} ${tight ? "close" : "spaced"} items`,
  }));
  return { ...analysis, snapshot: [...analysis.snapshot, ...lists] };
}

/** Makes all edits but those that would show, such as trimming the space after a backslash. Halving finds them. */
async function applySafeEdits(start: DocumentAnalysis, analyze: TextAnalyzer): Promise<DocumentAnalysis> {
  const { lines, edits } = proposeEdits(start);
  let [best, accepted, failures] = [start, [] as LineEdit[], 0];
  async function attempt(batch: LineEdit[]): Promise<void> {
    const trial = await analyze(applyEdits(lines, [...accepted, ...batch]));
    const changesSyntax = trial.deck.syntax !== start.deck.syntax;
    const error = changesSyntax
      ? new RewriteError(1, "The syntax would change.")
      : findDifference(start.snapshot, trial.snapshot);
    if (!error) {
      [best, accepted] = [trial, [...accepted, ...batch]];
    } else if (++failures > MAX_FAILED_TRIALS) {
      throw error;
    } else if (batch.length > 1) {
      await attempt(batch.slice(0, batch.length >> 1));
      await attempt(batch.slice(batch.length >> 1));
    }
  }
  if (edits.length > 0) await attempt(edits);
  return best;
}

/**
 * Evens out blank lines, trailing space, the indentation of code and line ends. `file` tells the kind of document,
 * and no file is read. Throws a `Refusal` when it cannot be done without changing what is seen.
 */
export async function formatSource(text: string, file: string, quotedBy: readonly SourceQuote[] = []): Promise<string> {
  const analyze: TextAnalyzer = async (each) => addListSpacing(await analyzeDocument(each, file, quotedBy));
  const clean = normalize(text);
  const original = await analyze(text);
  const terminated = clean.replace(/^\uFEFF+/, "").replace(/(?<=[^\n])$/, "\n");
  let current = terminated === clean ? original : await analyze(terminated);
  assertSameSnapshot(original.snapshot, current.snapshot);
  // One change can make room for another, and a second run must find nothing to do.
  for (;;) {
    const next = await applySafeEdits(current, analyze);
    if (next.prepared.source.text === current.prepared.source.text) return current.prepared.source.text;
    current = next;
  }
}
