import type { Node, ParagraphNode } from "../../deck/nodes.ts";
import { childLists, walk } from "../../deck/walk.ts";
import { applyAttributes, attributeList } from "../markdown/attributes.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

/** Reads `{#id .class key=value}` after an image, or on the line before a block. Headings parse their own. */
export const attributes: SyntaxExtension = {
  name: "attributes",
  trigger: new RegExp(`(^|[)\\]])\\s?${attributeList}`, "m"),
  setup() {
    const attributeLines = new Map<Node, string>();
    return {
      block: {
        pattern: new RegExp(`(${attributeList})[ \\t]*(?=\\n|$)`),
        build({ source, group }) {
          // The line stays as text unless a block follows it directly.
          const line: ParagraphNode = { type: "paragraph", children: [createTextNode(source)], range: source.range };
          attributeLines.set(line, group(1).text);
          return [line];
        },
      },
      inline: {
        pattern: new RegExp(attributeList),
        build({ source }, previous) {
          if (previous?.type !== "image") return undefined;
          applyAttributes(previous, source.text);
          return [];
        },
      },
      transform(deck) {
        const siblingLists: Node[][] = [deck.children];
        const used = new Set<Node>();
        let pending: Node | undefined;
        walk(deck, (node) => {
          if (pending && node.range.start.line === pending.range.end.line + 1 && !attributeLines.has(node)) {
            applyAttributes(node, attributeLines.get(pending) ?? "");
            used.add(pending);
          }
          pending = attributeLines.has(node) ? node : undefined;
          siblingLists.push(...childLists(node));
          return !pending;
        });
        for (const siblings of siblingLists.filter((nodes) => nodes.some((node) => used.has(node)))) {
          siblings.splice(0, siblings.length, ...siblings.filter((node) => !used.has(node)));
        }
      },
    };
  },
};
