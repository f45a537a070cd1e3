import { loadPlugins } from "../content/plugins.ts";
import type { Deck, DeckHead } from "../deck/deck.ts";
import type { Reader } from "../parse/context.ts";
import { parseDocument, parseHead } from "../parse/document.ts";
import { type Token, tokenizeDocument } from "../parse/tokens.ts";
import type { Input } from "../util/decode.ts";

export interface ParseOptions {
  /** The document's path, with `/` between names. Its extension tells the kind. `talk.slide` by default. */
  file?: string;
  /** Gives the files that the document includes. Without one, each is a mistake. */
  read?: Reader;
  /** The paths of plugin modules. */
  plugins?: readonly string[];
}

const DEFAULT_FILE = "talk.slide";

/** An author's mistakes do not reject: they stand in the tree, and in `diagnostics`. */
export async function parse(input: Input, options: ParseOptions = {}): Promise<Deck> {
  const { file = DEFAULT_FILE, read, plugins = [] } = options;
  return parseDocument(input, { file, read, ...(await loadPlugins(plugins)) });
}

/** Reads no other file, and builds no sections. */
export function parseHeader(input: Input, { file = DEFAULT_FILE }: Pick<ParseOptions, "file"> = {}): Promise<DeckHead> {
  return parseHead(input, { file });
}

/** Every character of the input is in exactly one token. */
export async function tokenize(input: Input, options: Pick<ParseOptions, "file"> = {}): Promise<Token[]> {
  const { file = DEFAULT_FILE } = options;
  return tokenizeDocument(input, file);
}
