import { CJK } from "../markdown/cjk-emphasis.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

/** A backquote ends the search, so that a dollar sign in text never pairs with one in code. */
const tex = /((?:\\.|[^$\\`])+)/.source;
/** A letter after the closing sign suggests a variable such as `$PATH`, but not in a script without spaces. */
const formula = new RegExp(String.raw`\$\$${tex}\$\$|\$(?![\s$])${tex}(?<!\s)\$(?!\p{N}|(?![${CJK}])\p{L})`, "su");

/** Reads TeX formulas: `$inline$` and `$$display$$`. */
export const math: SyntaxExtension = {
  name: "maths",
  trigger: /\$[^$]+\$/,
  setup: () => ({
    block: {
      pattern: / {0,3}\$\$((?:\\.|(?!\n\n)[^$\\`])+)\$\$[ \t]*(?=\n|$)/s,
      interrupts: true,
      build: ({ source, group }) => [
        { type: "formula", display: true, value: group(1).text.trim(), range: source.range },
      ],
    },
    inline: {
      pattern: formula,
      notAfter: /\$/,
      opaque: true,
      build({ source, group }) {
        const display = group(1).text !== "";
        return [{ type: "formula", display, value: group(display ? 1 : 2).text.trim(), range: source.range }];
      },
    },
  }),
};
