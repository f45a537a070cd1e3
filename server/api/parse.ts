import { loadPlugins } from "../content/plugins.ts";
import type { Deck, DeckHead } from "../deck/deck.ts";
import type { Reader } from "../parse/context.ts";
import { parseDocument, parseHead } from "../parse/document.ts";
import { type Token, tokenizeDocument } from "../parse/tokens.ts";
import type { Input } from "../util/decode.ts";

export interface ParseOptions {
  /** The document's path, with `/` between names. Its extension tells the kind. The default is `talk.slide`. */
  file?: string;
  /** Reads the files that the document includes. Without it, each of them gives a diagnostic. */
  read?: Reader;
  /** The paths of plugin modules. */
  plugins?: readonly string[];
}

const DEFAULT_FILE = "talk.slide";

/** Parses a document. An error in it does not reject the promise, but stands in the tree and in `diagnostics`. */
export async function parse(input: Input, options: ParseOptions = {}): Promise<Deck> {
  const { file = DEFAULT_FILE, read, plugins = [] } = options;
  return parseDocument(input, { file, read, ...(await loadPlugins(plugins)) });
}

/** Parses only the header and the settings. It reads no other file, and builds no sections. */
export function parseHeader(input: Input, { file = DEFAULT_FILE }: Pick<ParseOptions, "file"> = {}): Promise<DeckHead> {
  return parseHead(input, { file });
}

/** Splits a document into tokens. Every character of the input is in exactly one of them. */
export async function tokenize(input: Input, options: Pick<ParseOptions, "file"> = {}): Promise<Token[]> {
  const { file = DEFAULT_FILE } = options;
  return tokenizeDocument(input, file);
}
