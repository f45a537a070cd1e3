import { runInNewContext } from "node:vm";
import { LRUCache } from "lru-cache";
import { refractor } from "refractor/core";
import { escapeHtml } from "../html/elements.ts";
import type { HighlightedLine } from "./context.ts";
import { loadGrammar } from "./grammars.ts";

/** Code beyond these limits, such as generated or minified code, is not highlighted, because grammars backtrack. */
const MAX_TEXT_LENGTH = 200_000;
const MAX_LINE_LENGTH = 2_000;
/**
 * Longer code is highlighted under a time limit. For shorter code, setting the limit would cost more than highlighting.
 */
const MAX_UNTIMED_LENGTH = 8_000;
const TIMEOUT_MS = 400;

/** Maps the grammars' many kinds of token to the few colours that a theme sets. */
const colorsByToken = new Map(
  Object.entries({
    comment: "comment prolog doctype cdata shebang output",
    keyword: "keyword tag atrule important title instruction directive-hash",
    string: "string char regex attr-value url inserted code-snippet",
    number: "number boolean constant symbol null deleted",
    function: "function macro selector decorator annotation",
    type: "class-name builtin attr-name property key variable",
  }).flatMap(([color, kinds]) => kinds.split(" ").map((kind) => [kind, color] as const)),
);

interface PrismToken {
  type: string;
  alias?: string | string[];
  content: string | PrismToken | TokenStream;
}
type TokenStream = (string | PrismToken)[];

/** Refractor inherits these from Prism, but its types leave them out. */
const prism = refractor as typeof refractor & {
  hooks: { run(name: string, env: object): void };
  tokenize(code: string, grammar: object): TokenStream;
};

export interface CodeToken {
  text: string;
  color?: string;
}

/** A save changes few of a talk's listings. The size is in characters of code, and holds those of a long talk. */
const recentListings = new LRUCache<string, HighlightedLine[]>({
  maxSize: 150_000,
  sizeCalculation: (_, key) => key.length,
});

/** Returns the HTML of each line, or undefined if the code is not highlighted. The result is shared. */
export async function highlightLines(
  lines: readonly string[],
  language: string,
): Promise<HighlightedLine[] | undefined> {
  const key = `${language}\n${lines.join("\n")}`;
  const highlighted =
    recentListings.get(key) ?? (await tokenizeLines(lines, language))?.map((tokens) => ({ html: tokensHtml(tokens) }));
  if (highlighted) recentListings.set(key, highlighted);
  return highlighted;
}

/** Returns the tokens of each line, or undefined if the code is not highlighted. */
export async function tokenizeLines(lines: readonly string[], language: string): Promise<CodeToken[][] | undefined> {
  const text = lines.join("\n");
  if (text.length > MAX_TEXT_LENGTH || lines.some((line) => line.length > MAX_LINE_LENGTH)) return undefined;
  const grammar = await loadGrammar(language);
  if (!grammar) return undefined;
  refractor.register(grammar);
  const highlight = () => addTokens([[]], tokenize(text, grammar.displayName));
  try {
    return text.length > MAX_UNTIMED_LENGTH
      ? runInNewContext("highlight()", { highlight }, { timeout: TIMEOUT_MS })
      : highlight();
  } catch {
    return undefined;
  }
}

/** Prism's tokens are read directly, since the HTML tree that `refractor.highlight` makes of them costs as much again. */
function tokenize(code: string, language: string): TokenStream {
  const env = { code, grammar: refractor.languages[language] ?? {}, language, tokens: [] as TokenStream };
  prism.hooks.run("before-tokenize", env);
  env.tokens = prism.tokenize(env.code, env.grammar);
  prism.hooks.run("after-tokenize", env);
  return env.tokens;
}

/** A fence within Markdown has the colours of its language, if that is loaded. */
function contentOf({ type, alias, content }: PrismToken): PrismToken["content"] {
  const language = type === "code-block" && /language-(.+)/.exec(String(alias))?.[1];
  return language && refractor.registered(language) && typeof content === "string"
    ? tokenize(content, language)
    : content;
}

function colorOf({ type, alias }: PrismToken): string | undefined {
  const color = colorsByToken.get(type);
  if (color || !alias) return color;
  return typeof alias === "string"
    ? colorsByToken.get(alias)
    : alias.map((kind) => colorsByToken.get(kind)).find(Boolean);
}

function addTokens(lines: CodeToken[][], tokens: PrismToken["content"], color?: string): CodeToken[][] {
  if (typeof tokens === "string") {
    let start = 0;
    for (let end = tokens.indexOf("\n"); end >= 0; end = tokens.indexOf("\n", start)) {
      if (end > start) lines.at(-1)?.push({ text: tokens.slice(start, end), color });
      lines.push([]);
      start = end + 1;
    }
    if (start < tokens.length) lines.at(-1)?.push({ text: tokens.slice(start), color });
  } else if (Array.isArray(tokens)) {
    for (const token of tokens) addTokens(lines, token, color);
  } else if (tokens) {
    addTokens(lines, contentOf(tokens), colorOf(tokens) ?? color);
  }
  return lines;
}

export function tokensHtml(tokens: readonly CodeToken[]): string {
  let html = "";
  for (const { text, color } of tokens)
    html += color ? `<span class="t-${color}">${escapeHtml(text)}</span>` : escapeHtml(text);
  return html;
}
