import type { Text } from "../../deck/nodes.ts";
import type { Addition } from "../markdown/addition.ts";
import { textNode } from "../markdown/inlines.ts";

/** `(@name) text` is counted through the document, and `(@name)` elsewhere is its number. */
export const examples: Addition = {
  name: "numbered examples",
  trigger: /^\(@[\w-]*\)[ \u00a0]/m,
  setup(context) {
    const numbers = new Map<string, number>();
    const mentions = new Map<Text, string>();
    let count = 0;
    return {
      block: {
        pattern: /\(@([\w-]*)\)[ \u00a0]+(\S.*(?:\n(?!\(@|[#>]|[-*+] |```) *\S.*)*)/,
        build({ source, group }) {
          const [name, { range }] = [group(1).text, source];
          // A sentence may start with the mention of an earlier example.
          if (name && numbers.has(name)) return [{ type: "paragraph", children: context.inline(source), range }];
          numbers.set(name, ++count);
          const text = { type: "paragraph" as const, children: context.inline(group(2)), range: group(2).range };
          const children = [{ type: "listItem" as const, children: [text], range }];
          return [{ type: "list", start: count, tight: true, attributes: { class: "example" }, children, range }];
        },
      },
      inline: {
        pattern: /\(@([\w-]+)\)/,
        build({ source, group }) {
          const mention = textNode(source);
          mentions.set(mention, group(1).text);
          return [mention];
        },
      },
      rewrite() {
        for (const [mention, name] of mentions) if (numbers.has(name)) mention.value = `(${numbers.get(name)})`;
      },
    };
  },
};
