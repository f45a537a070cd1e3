import type { Addition } from "../markdown/addition.ts";
import { textNode } from "../markdown/inlines.ts";

function script(font: "subscript" | "superscript", pattern: RegExp, notAfter?: RegExp): Addition {
  return {
    name: font,
    trigger: pattern,
    setup: () => ({
      inline: {
        pattern,
        notAfter,
        build: ({ source, group }) => [{ type: "font", font, children: [textNode(group(1))], range: source.range }],
      },
    }),
  };
}

/** `H~2~O`. Two tildes belong to strikethrough. */
export const subscript = script("subscript", /~([\p{L}\p{N}+−±-]+)~(?!~(?!~))/u, /~/);

/** `2^10^` */
export const superscript = script("superscript", /\^([\p{L}\p{N}+−±-]+)\^/u);
