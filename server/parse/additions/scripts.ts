import type { Addition } from "../markdown/addition.ts";
import { textNode } from "../markdown/inlines.ts";

const pattern = /([~^])([\p{L}\p{N}+−±-]+)\1(?!~)/u;

/** `H~2~O` and `2^10^` */
export const scripts: Addition = {
  name: "subscript and superscript",
  trigger: pattern,
  setup: () => ({
    inline: {
      pattern,
      notAfter: /~/,
      build({ source, group }) {
        const font = group(1).text === "~" ? "subscript" : "superscript";
        return [{ type: "font", font, children: [textNode(group(2))], range: source.range }];
      },
    },
  }),
};
