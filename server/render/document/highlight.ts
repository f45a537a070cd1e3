import { runInNewContext } from "node:vm";
import type { RootContent } from "hast";
import { refractor } from "refractor/core";
import type { CodeLine } from "../../deck/nodes.ts";
import { escapeHtml } from "../html/elements.ts";
import { loadGrammar } from "./grammars.ts";

/** Grammars backtrack, so generated or minified code stays plain. */
const LONGEST_TEXT = 200_000;
const LONGEST_LINE = 2_000;
/** Longer code gets a time limit, past which it stays plain too. Setting one costs more than short code does. */
const LONGEST_UNWATCHED = 8_000;
const MOST_MS = 400;

/** The few colours that a theme sets, by the grammars' many kinds of token. */
const colours = new Map(
  Object.entries({
    comment: "comment prolog doctype cdata shebang coord output",
    keyword: "keyword tag atrule important title instruction directive-hash shell-symbol",
    string: "string char regex attr-value url inserted code-snippet",
    number: "number boolean constant symbol null deleted",
    function: "function macro selector decorator annotation",
    type: "class-name builtin attr-name property key variable",
  }).flatMap(([colour, kinds]) => kinds.split(" ").map((kind) => [kind, colour] as const)),
);

/** The HTML of each line, with no element running over a line's end. Undefined when the code stays plain. */
export async function highlightLines(code: readonly CodeLine[], language: string): Promise<string[] | undefined> {
  const text = code.map((line) => line.text).join("\n");
  if (text.length > LONGEST_TEXT || code.some((line) => line.text.length > LONGEST_LINE)) return undefined;
  const grammar = await loadGrammar(language);
  if (!grammar) return undefined;
  refractor.register(grammar);
  const highlight = () => htmlOf(refractor.highlight(text, grammar.displayName).children).split("\n");
  try {
    return text.length > LONGEST_UNWATCHED
      ? runInNewContext("highlight()", { highlight }, { timeout: MOST_MS })
      : highlight();
  } catch {
    return undefined;
  }
}

function htmlOf(nodes: readonly RootContent[], colour?: string): string {
  let html = "";
  for (const node of nodes) {
    if (node.type === "element") {
      const kinds = Array.isArray(node.properties.className) ? node.properties.className : [];
      html += htmlOf(node.children, kinds.map((kind) => colours.get(String(kind))).find(Boolean) ?? colour);
    } else if (node.type === "text") {
      const escaped = escapeHtml(node.value);
      html += colour ? escaped.replace(/[^\n]+/g, (part) => `<span class="t-${colour}">${part}</span>`) : escaped;
    }
  }
  return html;
}
