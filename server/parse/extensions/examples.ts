import type { TextNode } from "../../deck/nodes.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

/** Numbers each `(@name) text` through the document, and replaces `(@name)` elsewhere with that number. */
export const examples: SyntaxExtension = {
  name: "numbered examples",
  trigger: /^\(@[\w-]*\)[ \u00a0]/m,
  setup(context) {
    const numbers = new Map<string, number>();
    const references = new Map<TextNode, string>();
    let count = 0;
    return {
      block: {
        pattern: /\(@([\w-]*)\)[ \u00a0]+(\S.*(?:\n(?!\(@|[#>]|[-*+] |```) *\S.*)*)/,
        build({ source, group }) {
          const [name, { range }] = [group(1).text, source];
          // A sentence may start with a reference to an earlier example.
          if (name && numbers.has(name)) return [{ type: "paragraph", children: context.parseInline(source), range }];
          numbers.set(name, ++count);
          const text = { type: "paragraph" as const, children: context.parseInline(group(2)), range: group(2).range };
          const children = [{ type: "listItem" as const, children: [text], range }];
          return [{ type: "list", start: count, tight: true, attributes: { class: "example" }, children, range }];
        },
      },
      inline: {
        pattern: /\(@([\w-]+)\)/,
        build({ source, group }) {
          const reference = createTextNode(source);
          references.set(reference, group(1).text);
          return [reference];
        },
      },
      transform() {
        for (const [reference, name] of references) if (numbers.has(name)) reference.value = `(${numbers.get(name)})`;
      },
    };
  },
};
