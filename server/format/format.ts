import { findAll } from "../deck/walk.ts";
import { normalize } from "../decode.ts";
import { Refusal } from "./findings.ts";
import { applyEdits, type Edit, proposeEdits } from "./layout.ts";
import type { Quote } from "./quotes.ts";
import { difference, type Examined, examine, requireSame } from "./safety.ts";

/** Each costs a parse of the whole document. */
const MOST_FAILED_TRIALS = 100;

type Look = (text: string) => Promise<Examined>;

/** A conversion may join or loosen lists, but here even the gaps between their items must stay. */
function withLists(examined: Examined): Examined {
  const lists = findAll(examined.deck, "list").map(({ range, tight, children }) => ({
    line: range.start.line,
    what: "list",
    text: `${children.length} ${tight ? "close" : "spaced"} items`,
  }));
  return { ...examined, kept: [...examined.kept, ...lists] };
}

/** Makes all edits but those that would show, such as trimming the space after a backslash. Halving finds them. */
async function withSafeEdits(start: Examined, look: Look): Promise<Examined> {
  const { lines, edits } = proposeEdits(start);
  let [best, accepted, failures] = [start, [] as Edit[], 0];
  async function attempt(some: Edit[]): Promise<void> {
    const trial = await look(applyEdits(lines, [...accepted, ...some]));
    const changesSyntax = trial.deck.syntax !== start.deck.syntax;
    const refusal = changesSyntax ? new Refusal(1, "The syntax would change.") : difference(start.kept, trial.kept);
    if (!refusal) {
      [best, accepted] = [trial, [...accepted, ...some]];
    } else if (++failures > MOST_FAILED_TRIALS) {
      throw refusal;
    } else if (some.length > 1) {
      await attempt(some.slice(0, some.length >> 1));
      await attempt(some.slice(some.length >> 1));
    }
  }
  if (edits.length > 0) await attempt(edits);
  return best;
}

/**
 * Evens out blank lines, trailing space, the indentation of code and line ends. `file` tells the kind of document,
 * and no file is read. Throws a `Refusal` when it cannot be done without changing what is seen.
 */
export async function formatSource(text: string, file: string, quotedBy: readonly Quote[] = []): Promise<string> {
  const look: Look = async (each) => withLists(await examine(each, file, quotedBy));
  const clean = normalize(text);
  const original = await look(text);
  const ended = clean.replace(/^\uFEFF+/, "").replace(/(?<=[^\n])$/, "\n");
  let current = ended === clean ? original : await look(ended);
  requireSame(original.kept, current.kept);
  // One change can make room for another, and a second run must find nothing to do.
  for (;;) {
    const next = await withSafeEdits(current, look);
    if (next.prepared.source.text === current.prepared.source.text) return current.prepared.source.text;
    current = next;
  }
}
