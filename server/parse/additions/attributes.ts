import type { Node, Paragraph } from "../../deck/nodes.ts";
import { childLists, walk } from "../../deck/walk.ts";
import type { Addition } from "../markdown/addition.ts";
import { applyAttributes, attributeList } from "../markdown/attributes.ts";
import { textNode } from "../markdown/inlines.ts";

/** `{#id .class key=value}` after an image, or on the line before a block. Headings read their own. */
export const attributes: Addition = {
  name: "attributes",
  trigger: new RegExp(`(^|[)\\]])\\s?${attributeList}`, "m"),
  setup() {
    const lines = new Map<Node, string>();
    return {
      block: {
        pattern: new RegExp(`(${attributeList})[ \\t]*(?=\\n|$)`),
        build({ source, group }) {
          // It stays as text unless a block follows it directly.
          const line: Paragraph = { type: "paragraph", children: [textNode(source)], range: source.range };
          lines.set(line, group(1).text);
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
      rewrite(deck) {
        const holders: Node[][] = [deck.children];
        const used = new Set<Node>();
        let waiting: Node | undefined;
        walk(deck, (node) => {
          if (waiting && node.range.start.line === waiting.range.end.line + 1 && !lines.has(node)) {
            applyAttributes(node, lines.get(waiting) ?? "");
            used.add(waiting);
          }
          waiting = lines.has(node) ? node : undefined;
          holders.push(...childLists(node));
          return !waiting;
        });
        for (const siblings of holders.filter((nodes) => nodes.some((node) => used.has(node)))) {
          siblings.splice(0, siblings.length, ...siblings.filter((node) => !used.has(node)));
        }
      },
    };
  },
};
