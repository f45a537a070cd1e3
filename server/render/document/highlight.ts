import { runInNewContext } from "node:vm";
import type { RootContent } from "hast";
import { refractor } from "refractor/core";
import type { CodeLine } from "../../deck/nodes.ts";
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
    comment: "comment prolog doctype cdata shebang coord output",
    keyword: "keyword tag atrule important title instruction directive-hash shell-symbol",
    string: "string char regex attr-value url inserted code-snippet",
    number: "number boolean constant symbol null deleted",
    function: "function macro selector decorator annotation",
    type: "class-name builtin attr-name property key variable",
  }).flatMap(([color, kinds]) => kinds.split(" ").map((kind) => [kind, color] as const)),
);

/**
 * Returns the HTML of each line, with no element that spans lines. Returns undefined if the code is not highlighted.
 */
export async function highlightLines(code: readonly CodeLine[], language: string): Promise<string[] | undefined> {
  const text = code.map((line) => line.text).join("\n");
  if (text.length > MAX_TEXT_LENGTH || code.some((line) => line.text.length > MAX_LINE_LENGTH)) return undefined;
  const grammar = await loadGrammar(language);
  if (!grammar) return undefined;
  refractor.register(grammar);
  const highlight = () => tokensHtml(refractor.highlight(text, grammar.displayName).children).split("\n");
  try {
    return text.length > MAX_UNTIMED_LENGTH
      ? runInNewContext("highlight()", { highlight }, { timeout: TIMEOUT_MS })
      : highlight();
  } catch {
    return undefined;
  }
}

function tokensHtml(nodes: readonly RootContent[], color?: string): string {
  let html = "";
  for (const node of nodes) {
    if (node.type === "element") {
      const kinds = Array.isArray(node.properties.className) ? node.properties.className : [];
      html += tokensHtml(node.children, kinds.map((kind) => colorsByToken.get(String(kind))).find(Boolean) ?? color);
    } else if (node.type === "text") {
      const escaped = escapeHtml(node.value);
      html += color ? escaped.replace(/[^\n]+/g, (part) => `<span class="t-${color}">${part}</span>`) : escaped;
    }
  }
  return html;
}
