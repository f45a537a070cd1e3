import type { Block, Figure, Node } from "../../deck/nodes.ts";
import { spanning } from "../../deck/range.ts";
import { childLists, walk } from "../../deck/walk.ts";
import type { ParseContext } from "../context.ts";
import type { Addition } from "../markdown/addition.ts";
import { dropPrefix } from "../markdown/prefix.ts";

/** The word that a caption of this block starts with, and what goes into the figure. */
function captionable(node: Node): { word: string; content: Figure["children"] } | undefined {
  if (node.type === "table") return { word: "Table", content: [node] };
  if (node.type === "quote") return { word: "Quote", content: [node] };
  if (node.type === "code" || node.type === "diagram") return { word: "Figure", content: [node] };
  const images = node.type === "paragraph" || node.type === "figure" ? node.children : [];
  const [image] = images;
  return images.length === 1 && image?.type === "image" ? { word: "Figure", content: [image] } : undefined;
}

function attachCaptions(siblings: Node[], context: ParseContext): void {
  for (let index = siblings.length - 1; index > 0; index--) {
    const [block, line] = [siblings[index - 1], siblings[index]];
    if (!block || line?.type !== "paragraph" || line.range.start.line > block.range.end.line + 2) continue;
    const target = captionable(block);
    if (!target || !dropPrefix(line, new RegExp(`^${target.word}: +`), context)) continue;
    const caption: Block = { ...line, type: "caption" };
    const range = spanning(block.range, line.range);
    siblings.splice(index - 1, 2, { type: "figure", children: [...target.content, caption], range });
  }
}

export const captions: Addition = {
  name: "captions",
  trigger: /^\s*(Table|Figure|Quote): /m,
  setup: (context) => ({
    breaksBefore: (line, above) =>
      (line.startsWith("Table: ") && above.includes("|")) ||
      (line.startsWith("Quote: ") && above.startsWith(">")) ||
      (line.startsWith("Figure: ") && above.startsWith("![")),
    rewrite(deck) {
      attachCaptions(deck.children, context);
      walk(deck, (node) => {
        for (const siblings of childLists(node)) attachCaptions(siblings, context);
      });
    },
  }),
};
