import type { Deck, DeckHead, DeckSettings } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import type { Input } from "../util/decode.ts";
import { MAX_INCLUDED_DOCUMENTS } from "./limits.ts";
import { runPasses } from "./passes.ts";
import { type DocumentOptions, ParseState, type PreparedDocument } from "./state.ts";

export type { DocumentOptions, PreparedDocument };

/** Tracks `.include` across a document and everything that it includes. */
interface IncludeUsage {
  remaining: number;
  seen: Set<string>;
}

/** Parses a whole document. An author's errors do not reject: they become nodes and diagnostics of the deck. */
export async function parseDocument(input: Input, options: DocumentOptions): Promise<Deck> {
  return (await runPasses(createState(input, options))).deck;
}

/** Parses a whole document, and also returns its classified lines, for tools that work on the source text. */
export function parseWithSource(input: Input, options: DocumentOptions): Promise<PreparedDocument & { deck: Deck }> {
  return runPasses(createState(input, options));
}

/** Parses only the header and the settings. It includes no other file, and the start of a document is enough input. */
export async function parseHead(
  input: Input,
  { file, defaults, format, toolFiles, isExcluded }: DocumentOptions,
): Promise<DeckHead> {
  const state = createState(input, { file, defaults, format, toolFiles, isExcluded });
  state.headerOnly = true;
  return (await runPasses(state, "plain-title")).head;
}

/** Finds a document's settings, its syntax and the kind of each line, without parsing any markup. */
export function prepareDocument(
  input: Input,
  file: string,
  defaults?: Partial<DeckSettings>,
): Promise<PreparedDocument> {
  return runPasses(createState(input, { file, defaults }), "parts");
}

/** `chain` lists the documents that are being parsed, from the outermost to this one. */
function createState(
  input: Input,
  options: DocumentOptions,
  chain = [options.file],
  usage: IncludeUsage = { remaining: MAX_INCLUDED_DOCUMENTS, seen: new Set() },
): ParseState {
  async function parse(included: Input, file: string): Promise<ParseState> {
    if (chain.includes(file)) {
      throw new DocumentError("include-cycle", `The documents include each other: ${[...chain, file].join(" → ")}.`);
    }
    if (usage.remaining-- <= 0) {
      const message = `A document can include ${MAX_INCLUDED_DOCUMENTS} others at most, all told.`;
      throw new DocumentError("include-cycle", message);
    }
    // A repeated include is not progress, or a few small files could put off the deadline for a long time.
    const onProgress = usage.seen.has(file) ? undefined : options.onProgress;
    usage.seen.add(file);
    return runPasses(
      createState(
        included,
        { ...options, format: undefined, ...options.describeFormat?.(file), file, onProgress },
        [...chain, file],
        usage,
      ),
    );
  }
  const prepare = (included: Input, file: string) =>
    runPasses(
      createState(included, { toolFiles: options.toolFiles, ...options.describeFormat?.(file), file }),
      "parts",
    );
  return new ParseState(input, options, { prepare, parse });
}
