import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, Group, Node } from "../../deck/nodes.ts";
import { joinRanges } from "../../deck/range.ts";
import { walk } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

const isMorph = (node: Node | undefined): node is Group => node?.type === "group" && node.role === "morph";

/** A piece is code, with its caption if it has one. */
function isPiece(node: Node | undefined): node is Block {
  return node?.type === "figure" ? isPiece(node.children[0]) : node?.type === "code" && !node.cast && !node.exercise;
}

function joinPieces(blocks: readonly Block[], file: string): Block[] {
  const joined: Block[] = [];
  for (let index = 0, block = blocks[0]; block; block = blocks[++index]) {
    const [before, after] = [joined.at(-1), blocks[index + 1]];
    if (!isMorph(block) || block.children.length > 0) joined.push(block);
    else if ((isMorph(before) || isPiece(before)) && isPiece(after)) {
      const children = isMorph(before) ? before.children : [before];
      children.push({ type: "pause", range: block.range }, after);
      joined[joined.length - 1] = { ...block, children, range: joinRanges(before.range, after.range) };
      index++;
    } else if (before?.type !== "problem" && after?.type !== "problem") {
      const message = `There is no code directly ${isPiece(after) ? "above" : "below"} this .morph.`;
      const hint = "Put it between two pieces of code on one slide: .code, .play or fences.";
      joined.push(new DocumentError("bad-arguments", message, hint).at(file, block.range));
    }
  }
  return joined;
}

/** Makes one group of the pieces of code that `.morph` lines join. A pause stands for each of those lines. */
export const morphs: SyntaxExtension = {
  name: "morphs",
  trigger: /^\.morph/m,
  inLegacySyntax: true,
  setup: ({ file }) => ({
    transform(deck) {
      deck.children = joinPieces(deck.children, file);
      walk(deck, (node) => {
        if (node.type === "section" || node.type === "group") node.children = joinPieces(node.children, file);
      });
    },
  }),
};
