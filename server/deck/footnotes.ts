import type { Deck } from "./deck.ts";
import type { Footnote } from "./nodes.ts";
import { findAll, type NodeTree } from "./walk.ts";

/** Returns the footnotes that a part of the deck refers to, and those that these footnotes refer to in turn. */
export function findUsedFootnotes(part: NodeTree, deck: Deck): Footnote[] {
  const used = new Set<Footnote>();
  const collect = (tree: NodeTree) => {
    for (const { label } of findAll(tree, "footnoteReference")) {
      const footnote = deck.footnotes.find((candidate) => candidate.label === label);
      if (footnote) used.add(footnote);
    }
  };
  collect(part);
  for (const footnote of used) collect(footnote);
  return [...used];
}
