import type { SyntaxExtension } from "../markdown/extension.ts";

/** `(((term, subterm)))` shows nothing, and marks the place for `.index`. */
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
