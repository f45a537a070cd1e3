import type { Footnote } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import type { ExtensionRules, SyntaxExtension } from "../markdown/extension.ts";
import { Excerpt } from "../text/excerpt.ts";

/** A definition continues over plain lines, and over indented lines after a blank line. */
const definition =
  / {0,3}\[\^([^\s\]]+)\]:[ \t]*(.*(?:\n(?![#>[]|[-*+] |```)[^\s].*|\n+(?: {4}|\t).*|\n {1,3}[^\s[].*)*)/;

/** Returns the rules for references and definitions, which put each footnote in `defined` by its label. */
export function createFootnoteRules(context: ParseContext, defined: Map<string, Footnote>): ExtensionRules {
  const labels = new Set<string>();
  return {
    block: {
      pattern: definition,
      interrupts: true,
      define: ([, label = ""]) => void labels.add(label.toLowerCase()),
      build({ source, group }) {
        const label = group(1).text.toLowerCase();
        const lines = group(2).lines();
        const text = Excerpt.join(lines.map((line) => line.slice(/^( {1,4}|\t)?/.exec(line.text)?.[0].length ?? 0)));
        const footnote = defined.get(label) ?? { type: "footnote", label, children: [], range: source.range };
        defined.set(label, footnote);
        footnote.children.push(...context.parseBlocks(text));
        return [];
      },
    },
    inline: {
      pattern: /\[\^([^\s[\]]+)\]/,
      build({ source, group }) {
        const label = group(1).text.toLowerCase();
        return labels.has(label) ? [{ type: "footnoteReference", label, range: source.range }] : undefined;
      },
    },
  };
}

/** Reads footnote references such as `[^label]`, and their definitions `[^label]: text`. */
export const footnotes: SyntaxExtension = {
  name: "footnotes",
  trigger: /\[\^[^\s\]]+\]:/,
  setup(context) {
    const defined = new Map<string, Footnote>();
    return {
      ...createFootnoteRules(context, defined),
      transform: (deck) => void deck.footnotes.push(...defined.values()),
    };
  },
};
