import type { Deck } from "../../deck/deck.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { walk } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

const verbatimTag = /^<(\/?)(?:code|kbd|pre|samp|script|style|tt)[\s>]/i;
const transparentTypes = new Set(["font", "link", "html", "indexTerm"]);

function replacePunctuation(text: string, before: string): string {
  const plain = text.replaceAll("...", "…").replace(/(?<!-)---(?!-)/g, "—");
  // Two hyphens that start a word are a command-line flag.
  const dashed = plain.replace(/(?<=[^\s-])--(?!-)|(?<!-)--(?=\s|$)/g, "–");
  return dashed.replace(/["']/g, (quote, index: number) => {
    const opens =
      /[\s([{—–"']/.test(dashed[index - 1] ?? before) && !/^[\s.,;:!?)]|^\d\ds/.test(dashed.slice(index + 1));
    if (quote === '"') return opens ? "“" : "”";
    return opens ? "‘" : "’";
  });
}

function applySmartPunctuation(deck: Deck): void {
  let before = " ";
  let verbatim = false;
  walk(deck, (node) => {
    if (node.type === "link" && node.url.includes(inlineText(node.children))) {
      before = "x";
      return false;
    }
    if (node.type === "html") verbatim = verbatimTag.test(node.value) ? !node.value.includes("</") : verbatim;
    if (node.type === "text") {
      const isEscaped = node.value.length === 1 && node.range.end.column - node.range.start.column > 1;
      const last = node.value.slice(-1);
      if (!verbatim && !isEscaped) node.value = replacePunctuation(node.value, before);
      before = last;
    } else if (!transparentTypes.has(node.type)) {
      before = "children" in node || node.type === "lineBreak" ? " " : "x";
    }
    return true;
  });
}

/** Applies the `smart` setting, which gives curly quotes, dashes and ellipses. */
export const smartPunctuation: SyntaxExtension = {
  name: "smart punctuation",
  inLegacySyntax: true,
  setup: ({ settings }) => (settings.smart ? { transform: applySmartPunctuation } : {}),
};
