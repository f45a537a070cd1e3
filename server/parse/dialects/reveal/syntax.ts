import type { Block, Code } from "../../../deck/nodes.ts";
import { findAll, replaceNode } from "../../../deck/walk.ts";
import { applyHighlights } from "../../extensions/fence-options.ts";
import type { SyntaxExtension } from "../../markdown/extension.ts";
import { decodeEntities } from "../../markdown/inlines.ts";

/** Numbers a listing's lines, and highlights those that a list such as `1-2|4` names. */
function numberLines(code: Code, list: string, firstNumber = 1): void {
  code.numbers = true;
  applyHighlights(code, list);
  for (const line of code.lines) line.number += firstNumber - 1;
}

/** Reads the options after a fence, as in `js [1-2|4]` and `js [10: 1|2]`. */
export const lineNumbers: SyntaxExtension = {
  name: "line numbers of reveal.js",
  setup: () => ({
    fence(code, info) {
      const [, language, first, list] = /^([^\s[]*)\s*\[\s*(?:(\d*):)?([\s\d,|-]*)\]/.exec(info) ?? [];
      if (list === undefined) return undefined;
      if (language) code.language = language;
      else delete code.language;
      numberLines(code, list, Number(first) || 1);
      return undefined;
    },
  }),
};

function trimLines(text: string): string[] {
  const lines = text.replace(/^\s*\n|\s+$/g, "").split("\n");
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines.map((line) => line.slice(indent));
}

/** A listing or a diagram that is written as HTML becomes a node, and so gets its colours or is drawn. */
export function convertHtmlBlock(block: Block): Block {
  if (block.type !== "html") return block;
  const { range } = block;
  const diagram = /^\s*<(div|pre) class="mermaid">([^<]*)<\/\1>\s*$/.exec(block.value)?.[2];
  if (diagram) return { type: "diagram", value: trimLines(decodeEntities(diagram)).join("\n"), range };
  const [, outer, inner = "", text] =
    /^\s*<pre([^<>]*)>\s*<code([^<>]*)>([^<]*)<\/code>\s*<\/pre>\s*$/.exec(block.value) ?? [];
  if (text === undefined) return block;
  const attributeOf = (name: string, tag = inner) =>
    new RegExp(`\\b${name}(?:="([^"]*)")?`).exec(tag)?.slice(1).join("");
  const lines = trimLines(decodeEntities(text)).map((line, index) => ({ text: line, number: index + 1 }));
  const language = attributeOf("class")
    ?.replace(/\b(hljs|language-|lang-)/g, "")
    .trim()
    .split(" ")[0];
  const classes = attributeOf("class", outer);
  const code: Code = {
    type: "code",
    lines,
    ...(language && { language }),
    ...(classes && { attributes: { class: classes } }),
    range,
  };
  const highlights = attributeOf("data-line-numbers");
  if (highlights !== undefined) numberLines(code, highlights, Number(attributeOf("data-ln-start-from")) || 1);
  return code;
}

/** Authors put a formula between backticks, so that reveal.js's Markdown leaves it alone. */
export function convertQuotedFormulas(blocks: Block[]): void {
  for (const node of findAll(blocks, "inlineCode")) {
    const [, display, inline] = /^\s*\$\$(.+)\$\$\s*$|^\$(\S(?:.*\S)?)\$$/s.exec(node.value) ?? [];
    const value = display ?? inline;
    if (value)
      replaceNode(node, { type: "formula", display: display !== undefined, value: value.trim(), range: node.range });
  }
}
