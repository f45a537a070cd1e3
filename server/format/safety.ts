import type { Deck } from "../deck/deck.ts";
import type { Command } from "../parse/commands/command.ts";
import { parseDocument } from "../parse/document.ts";
import { type PreparedDocument, prepareDocument } from "../parse/prepare.ts";
import { Refusal } from "./findings.ts";
import { type Quote, quoteReading, quotesIn } from "./quotes.ts";
import { readingOf, type Seen } from "./reading.ts";

/** A command that names a file is never rewritten, so its own text can stand for the file, there or not. */
const standIns = ["code", "play", "html", "include"].map(
  (name): Command => ({
    name,
    usage: "",
    parse: ({ line, range }) => [{ type: "code", lines: [{ text: line.text, number: 1 }], file: name, range }],
  }),
);

export function parseAlone(text: string, file: string): Promise<Deck> {
  return parseDocument(text, { file, commands: standIns });
}

export interface Examined {
  prepared: PreparedDocument;
  deck: Deck;
  /** All that a rewrite must keep: what is seen, the comments and commands as typed, and what is quoted of it. */
  kept: Seen[];
}

/** `quotedBy` is what other documents show of this one. */
export async function examine(text: string, file: string, quotedBy: readonly Quote[] = []): Promise<Examined> {
  const [prepared, deck] = await Promise.all([prepareDocument(text, file), parseAlone(text, file)]);
  const typed = prepared.lines
    .filter(({ kind }) => kind === "comment" || kind === "command")
    .map(({ kind, source }) => ({
      line: source.range.start.line,
      what: kind,
      text: source.text.replace(/^(#|\/\/)/, "").trim(),
    }));
  const quotes = [...quotesIn(prepared, file), ...quotedBy.filter(({ by }) => by !== file)].filter(
    ({ of }) => of === file,
  );
  const quoted = await Promise.all(quotes.map((quote) => quoteReading(quote, text)));
  return { prepared, deck, kept: [...readingOf(deck), ...typed, ...quoted] };
}

/** Quotes the part of a text where it starts to differ from another. */
function excerpt({ text }: Seen, other = ""): string {
  let shared = 0;
  while (shared < text.length && text[shared] === other[shared]) shared++;
  const from = Math.max(0, shared - 20);
  const part = text.slice(from, from + 60).replaceAll("‹<", "<");
  return JSON.stringify(`${from > 0 ? "…" : ""}${part}${text.length > from + 60 ? "…" : ""}`);
}

/** The first thing that is not the same in both, if there is one. */
export function difference(before: readonly Seen[], after: readonly Seen[]): Refusal | undefined {
  const index = before.findIndex(({ what, text }, at) => what !== after[at]?.what || text !== after[at].text);
  const [was, is] = index < 0 ? [undefined, after[before.length]] : [before[index], after[index]];
  if (!was) return is && new Refusal(before.at(-1)?.line ?? 1, `The ${is.what} ${excerpt(is)} would be added.`);
  if (was.isQuote) return new Refusal(was.line, `The ${was.what} would change.`);
  const fate = is ? `become the ${is.what} ${excerpt(is, was.text)}` : "be lost";
  return new Refusal(was.line, `The ${was.what} ${excerpt(was, is?.text)} would ${fate}.`);
}

export function requireSame(before: readonly Seen[], after: readonly Seen[]): void {
  const refusal = difference(before, after);
  if (refusal) throw refusal;
}
