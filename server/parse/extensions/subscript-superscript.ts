import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

function createExtension(font: "subscript" | "superscript", pattern: RegExp, notAfter?: RegExp): SyntaxExtension {
  return {
    name: font,
    trigger: pattern,
    setup: () => ({
      inline: {
        pattern,
        notAfter,
        build: ({ source, group }) => [
          { type: "font", font, children: [createTextNode(group(1))], range: source.range },
        ],
      },
    }),
  };
}

/** Reads subscripts such as `H~2~O`. Two tildes mean strikethrough instead. */
export const subscript = createExtension("subscript", /~([\p{L}\p{N}+−±-]+)~(?!~(?!~))/u, /~/);

/** Reads superscripts such as `2^10^`. */
export const superscript = createExtension("superscript", /\^([\p{L}\p{N}+−±-]+)\^/u);
