import type { Node, ParagraphNode } from "../../deck/nodes.ts";
import { childLists, walk } from "../../deck/walk.ts";
import { applyAttributes, attributeList } from "../markdown/attributes.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

/** Reads `{#id .class key=value}` after an image, or on the line before a block. Headings parse their own. */
export const attributes: SyntaxExtension = {
  name: "attributes",
  trigger: new RegExp(`(?=\\{)(?<=^[ \\t>AF]*|[)\\]]\\s?)${attributeList}`, "m"),
  setup({ long }) {
    const attributeLines = new Map<Node, string>();
    return {
      block: {
        pattern: new RegExp(`${long ? " {0,3}" : ""}(${attributeList})[ \\t]*(?=\\n|$)`),
        interrupts: long !== undefined,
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
        let pending: Node[] = [];
        walk(deck, (node) => {
          const last = pending.at(-1);
          // A long document may have several such lines, and blank lines under them.
          const follows = last && (long || node.range.start.line === last.range.end.line + 1);
          for (const line of follows && !attributeLines.has(node) ? pending : []) {
            applyAttributes(node, attributeLines.get(line) ?? "");
            used.add(line);
          }
          if (!long || !attributeLines.has(node)) pending = [];
          if (attributeLines.has(node)) pending.push(node);
          siblingLists.push(...childLists(node));
          return pending.length === 0;
        });
        for (const siblings of siblingLists.filter((nodes) => nodes.some((node) => used.has(node)))) {
          siblings.splice(0, siblings.length, ...siblings.filter((node) => !used.has(node)));
        }
      },
    };
  },
};
