import type { Deck } from "../../deck/deck.ts";
import type { TextNode } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { findAll, replaceNode, walk } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

function collectTitles(deck: Deck): Map<string, string> {
  const titles = new Map<string, string>();
  walk(deck, (node) => {
    if (node.type === "section" && node.id) titles.set(node.id, inlineText(node.title));
    else if (node.type === "heading" && node.id) titles.set(node.id, inlineText(node.children));
    else if (node.type === "figure" && node.children.at(-1)?.type === "caption") {
      const caption = inlineText(findAll(node, "caption").at(-1)?.children ?? []);
      for (const { attributes } of [node, ...node.children]) if (attributes?.id) titles.set(attributes.id, caption);
    } else if (node.attributes?.id && !titles.has(node.attributes.id)) {
      titles.set(node.attributes.id, (node.type === "image" && node.alt) || "");
    }
  });
  return titles;
}

/** Turns `(#id)` into a link if the document has that id. Otherwise it stays as text. */
export const crossReferences: SyntaxExtension = {
  name: "cross references",
  trigger: /(?<!\])\(#[^\s()]+\)/,
  setup(context) {
    const references = new Map<TextNode, string>();
    context.defer((deck) => {
      const titles = collectTitles(deck);
      for (const [reference, id] of references) {
        if (!titles.has(id)) continue;
        const label = { ...reference, value: titles.get(id) || id };
        replaceNode(reference, { type: "link", url: `#${id}`, children: [label], range: reference.range });
      }
    });
    return {
      inline: {
        pattern: /\(#([\p{L}\p{N}_.:-]+)\)/u,
        createsLink: true,
        build({ source, group }) {
          const reference = createTextNode(source);
          references.set(reference, group(1).text);
          return [reference];
        },
      },
    };
  },
};
