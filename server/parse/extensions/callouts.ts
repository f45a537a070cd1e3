import { replaceNode, walk, walkBlocks } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

const trailingCallouts = /(?:\/\/|#|--) ?((?:<\d\d?> ?){1,9})$/;
/** These may have more of the line after them. */
const doubledCallouts = /(?:\/\/|#|--) ?((?:<<\d\d?>> ?){1,9})/;

/** Reads numbered callouts: `// <1>` at the end of a code line, and `<1>` in the text after the code. mmark 2 has `<<1>>`. */
export const callouts: SyntaxExtension = {
  name: "callouts",
  trigger: /<\d\d?>|<\{\{|^\.(code|play|diff) |\{\{-? *(code|play) /m,
  setup: ({ long, text, textAt }) => ({
    inline: {
      pattern: long ? /<<\d\d?>>|<\d\d?>/ : /<\d\d?>/,
      build: ({ source }) => [
        { type: "callout", number: Number(source.text.replace(/[<>]/g, "")), range: source.range },
      ],
    },
    transform(deck) {
      const seen = new Set<number>();
      const mayBeInText = /<\d|\.include/.test(text);
      (mayBeInText ? walk : walkBlocks)(deck, (node) => {
        if (node.type === "callout" && !seen.has(node.number)) {
          replaceNode(node, {
            type: "text",
            value: long ? textAt(node.range).text : `<${node.number}>`,
            range: node.range,
          });
        }
        if (node.type !== "code" || node.cast) return;
        for (const line of node.lines) {
          const match = (long && doubledCallouts.exec(line.text)) || trailingCallouts.exec(line.text);
          if (match) {
            line.text = (line.text.slice(0, match.index) + line.text.slice(match.index + match[0].length)).trimEnd();
            line.callouts = match[1]?.match(/\d+/g)?.map(Number);
          }
          for (const number of line.callouts ?? []) seen.add(number);
        }
      });
    },
  }),
};
