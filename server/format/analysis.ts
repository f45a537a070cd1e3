import type { Deck } from "../deck/deck.ts";
import type { DocumentCommand } from "../parse/commands/command.ts";
import { type PreparedDocument, parseDocument, parseWithSource } from "../parse/document.ts";
import { RewriteError } from "./diagnostics.ts";
import { type SnapshotItem, snapshotDeck } from "./snapshot.ts";
import { findSourceQuotes, type SourceQuote, snapshotQuote } from "./source-quotes.ts";

/**
 * These stand in for commands that read a file. A rewrite never changes such a command, so its own text can represent
 * the file, whether or not the file exists.
 */
const stubCommands = ["code", "play", "exercise", "diff", "terminal", "html", "include", "chart"].map(
  (name): DocumentCommand => ({
    name,
    usage: "",
    parse: ({ line, range }) => [{ type: "code", lines: [{ text: line.text, number: 1 }], file: name, range }],
  }),
);

/** Parses a document without reading the files that its commands name. */
export function parseWithoutFiles(text: string, file: string): Promise<Deck> {
  return parseDocument(text, { file, commands: stubCommands });
}

export interface DocumentAnalysis {
  prepared: PreparedDocument;
  deck: Deck;
  /** Lists all that a rewrite must keep: the visible content, the comments and commands, and any quoted source. */
  snapshot: SnapshotItem[];
}

/** Parses a document and takes its snapshot. `quotedBy` lists the commands elsewhere that show its source. */
export async function analyzeDocument(
  text: string,
  file: string,
  quotedBy: readonly SourceQuote[] = [],
): Promise<DocumentAnalysis> {
  const prepared = await parseWithSource(text, { file, commands: stubCommands });
  const { deck } = prepared;
  const literalLines = prepared.lines
    .filter(({ kind }) => kind === "comment" || kind === "command")
    .map(({ kind, source }) => ({
      line: source.range.start.line,
      kind,
      text: source.text.replace(/^(#|\/\/)/, "").trim(),
    }));
  const quotes = [
    ...findSourceQuotes(prepared, file),
    ...quotedBy.filter(({ quotingFile }) => quotingFile !== file),
  ].filter(({ quotedFile }) => quotedFile === file);
  const quoted = await Promise.all(quotes.map((quote) => snapshotQuote(quote, text)));
  return { prepared, deck, snapshot: [...snapshotDeck(deck), ...literalLines, ...quoted] };
}

/** Quotes the part of an item's text where it starts to differ from another text. */
function quoteDifference({ text }: SnapshotItem, other = ""): string {
  let shared = 0;
  while (shared < text.length && text[shared] === other[shared]) shared++;
  const from = Math.max(0, shared - 20);
  const part = text.slice(from, from + 60).replaceAll("‹<", "<");
  return JSON.stringify(`${from > 0 ? "…" : ""}${part}${text.length > from + 60 ? "…" : ""}`);
}

/** Returns an error that describes the first difference between two snapshots, or undefined if they are equal. */
export function findDifference(
  before: readonly SnapshotItem[],
  after: readonly SnapshotItem[],
): RewriteError | undefined {
  const index = before.findIndex(({ kind, text }, at) => kind !== after[at]?.kind || text !== after[at].text);
  const [original, changed] = index < 0 ? [undefined, after[before.length]] : [before[index], after[index]];
  if (!original)
    return (
      changed &&
      new RewriteError(before.at(-1)?.line ?? 1, `The ${changed.kind} ${quoteDifference(changed)} would be added.`)
    );
  if (original.isQuote) return new RewriteError(original.line, `The ${original.kind} would change.`);
  const outcome = changed ? `become the ${changed.kind} ${quoteDifference(changed, original.text)}` : "be lost";
  return new RewriteError(
    original.line,
    `The ${original.kind} ${quoteDifference(original, changed?.text)} would ${outcome}.`,
  );
}

/** Throws a `RewriteError` that describes the first difference, if there is one. */
export function assertSameSnapshot(before: readonly SnapshotItem[], after: readonly SnapshotItem[]): void {
  const error = findDifference(before, after);
  if (error) throw error;
}
