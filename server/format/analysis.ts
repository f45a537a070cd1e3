import type { Deck } from "../deck/deck.ts";
import type { DocumentCommand } from "../parse/commands/command.ts";
import { type PreparedDocument, parseDocument, parseWithSource } from "../parse/document.ts";
import { RewriteError } from "./diagnostics.ts";
import { type SnapshotItem, snapshotDeck } from "./snapshot.ts";
import { findSourceQuotes, type SourceQuote, snapshotQuote } from "./source-quotes.ts";

/** A command that names a file is never rewritten, so its own text can stand for the file, there or not. */
const stubCommands = ["code", "play", "html", "include"].map(
  (name): DocumentCommand => ({
    name,
    usage: "",
    parse: ({ line, range }) => [{ type: "code", lines: [{ text: line.text, number: 1 }], file: name, range }],
  }),
);

export function parseWithoutFiles(text: string, file: string): Promise<Deck> {
  return parseDocument(text, { file, commands: stubCommands });
}

export interface DocumentAnalysis {
  prepared: PreparedDocument;
  deck: Deck;
  /** All that a rewrite must keep: what is seen, the comments and commands as typed, and what is quoted of it. */
  snapshot: SnapshotItem[];
}

/** `quotedBy` is what other documents show of this one. */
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

/** Quotes the part of a text where it starts to differ from another. */
function quoteDifference({ text }: SnapshotItem, other = ""): string {
  let shared = 0;
  while (shared < text.length && text[shared] === other[shared]) shared++;
  const from = Math.max(0, shared - 20);
  const part = text.slice(from, from + 60).replaceAll("‹<", "<");
  return JSON.stringify(`${from > 0 ? "…" : ""}${part}${text.length > from + 60 ? "…" : ""}`);
}

/** The first thing that is not the same in both, if there is one. */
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

export function assertSameSnapshot(before: readonly SnapshotItem[], after: readonly SnapshotItem[]): void {
  const error = findDifference(before, after);
  if (error) throw error;
}
