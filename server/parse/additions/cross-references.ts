import type { Deck } from "../../deck/deck.ts";
import type { Text } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { findAll, replaceNode, walk } from "../../deck/walk.ts";
import type { Addition } from "../markdown/addition.ts";
import { textNode } from "../markdown/inlines.ts";

function titlesById(deck: Deck): Map<string, string> {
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

/** `(#id)` is a link when the document has that id, and text otherwise. */
export const crossReferences: Addition = {
  name: "cross references",
  trigger: /(?<!\])\(#[^\s()]+\)/,
  setup(context) {
    const mentions = new Map<Text, string>();
    context.later((deck) => {
      const titles = titlesById(deck);
      for (const [mention, id] of mentions) {
        if (!titles.has(id)) continue;
        const label = { ...mention, value: titles.get(id) || id };
        replaceNode(mention, { type: "link", url: `#${id}`, children: [label], range: mention.range });
      }
    });
    return {
      inline: {
        pattern: /\(#([\p{L}\p{N}_.:-]+)\)/u,
        makesLink: true,
        build({ source, group }) {
          const mention = textNode(source);
          mentions.set(mention, group(1).text);
          return [mention];
        },
      },
    };
  },
};
