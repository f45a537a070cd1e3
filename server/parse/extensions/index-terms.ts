import type { SyntaxExtension } from "../markdown/extension.ts";

/** Marks a place for `.index` with `(((term, subterm)))`, which shows nothing. */
export const indexTerms: SyntaxExtension = {
  name: "index terms",
  trigger: /\(\(\(/,
  setup: () => ({
    inline: {
      pattern: /\(\(\(([^\s(),][^(),]*)(?:,([^()]+))?\)\)\)/,
      build({ source, group }) {
        const [term = "", subterm] = [1, 2].map((index) => group(index).text.replace(/\s+/g, " ").trim());
        return [{ type: "indexTerm", term, ...(subterm ? { subterm } : {}), range: source.range }];
      },
    },
  }),
};
