import { findAll } from "../deck/walk.ts";
import { normalizeLineEnds } from "../util/decode.ts";
import { analyzeDocument, assertSameSnapshot, type DocumentAnalysis, findDifference } from "./analysis.ts";
import { RewriteError } from "./diagnostics.ts";
import { applyEdits, type LineEdit, proposeEdits } from "./layout.ts";
import type { SourceQuote } from "./source-quotes.ts";

/** Limits the failed trials, because each one parses the whole document. */
const MAX_FAILED_TRIALS = 100;

type TextAnalyzer = (text: string) => Promise<DocumentAnalysis>;

/** Adds each list's length and spacing to the snapshot. A conversion may change those, but formatting must not. */
function addListSpacing(analysis: DocumentAnalysis): DocumentAnalysis {
  const lists = findAll(analysis.deck, "list").map(({ range, tight, children }) => ({
    line: range.start.line,
    kind: "list",
    text: `${children.length} ${tight ? "close" : "spaced"} items`,
  }));
  return { ...analysis, snapshot: [...analysis.snapshot, ...lists] };
}

/**
 * Applies all proposed edits except those that would change the page, such as trimming the space after a backslash. It
 * finds those by bisection.
 */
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
 * Tidies blank lines, trailing space, the indentation of code and line ends. `file` gives the kind of document, and no
 * file is read. Throws a `RewriteError` if that cannot be done without a visible change.
 */
export async function formatSource(text: string, file: string, quotedBy: readonly SourceQuote[] = []): Promise<string> {
  const analyze: TextAnalyzer = async (each) => addListSpacing(await analyzeDocument(each, file, quotedBy));
  const clean = normalizeLineEnds(text);
  const original = await analyze(text);
  const terminated = clean.replace(/^\uFEFF+/, "").replace(/(?<=[^\n])$/, "\n");
  let current = terminated === clean ? original : await analyze(terminated);
  assertSameSnapshot(original.snapshot, current.snapshot);
  // One edit can make another possible. Repeating until nothing changes makes formatting idempotent.
  for (;;) {
    const next = await applySafeEdits(current, analyze);
    if (next.prepared.source.text === current.prepared.source.text) return current.prepared.source.text;
    current = next;
  }
}
