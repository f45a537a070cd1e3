import { runInNewContext } from "node:vm";
import type { RootContent } from "hast";
import { refractor } from "refractor/core";
import { escapeHtml } from "../html/elements.ts";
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

export interface CodeToken {
  text: string;
  color?: string;
}

/** Returns the tokens of each line, or undefined if the code is not highlighted. */
export async function tokenizeLines(lines: readonly string[], language: string): Promise<CodeToken[][] | undefined> {
  const text = lines.join("\n");
  if (text.length > MAX_TEXT_LENGTH || lines.some((line) => line.length > MAX_LINE_LENGTH)) return undefined;
  const grammar = await loadGrammar(language);
  if (!grammar) return undefined;
  refractor.register(grammar);
  const highlight = () => addTokens([[]], refractor.highlight(text, grammar.displayName).children);
  try {
    return text.length > MAX_UNTIMED_LENGTH
      ? runInNewContext("highlight()", { highlight }, { timeout: TIMEOUT_MS })
      : highlight();
  } catch {
    return undefined;
  }
}

function addTokens(lines: CodeToken[][], nodes: readonly RootContent[], color?: string): CodeToken[][] {
  for (const node of nodes) {
    if (node.type === "element") {
      const kinds = Array.isArray(node.properties.className) ? node.properties.className : [];
      addTokens(lines, node.children, kinds.map((kind) => colorsByToken.get(String(kind))).find(Boolean) ?? color);
    } else if (node.type === "text") {
      for (const [index, text] of node.value.split("\n").entries()) {
        if (index > 0) lines.push([]);
        if (text) lines.at(-1)?.push({ text, color });
      }
    }
  }
  return lines;
}

export function tokensHtml(tokens: readonly CodeToken[]): string {
  let html = "";
  for (const { text, color } of tokens)
    html += color ? `<span class="t-${color}">${escapeHtml(text)}</span>` : escapeHtml(text);
  return html;
}
