import type { Deck } from "./deck.ts";
import type { Footnote } from "./nodes.ts";
import { findAll, type Tree } from "./walk.ts";

/** The footnotes that a part of the deck uses, and those that they use in turn. */
export function footnotesUsedBy(part: Tree, deck: Deck): Footnote[] {
  const used = new Set<Footnote>();
  const addUsesOf = (tree: Tree) => {
    for (const { label } of findAll(tree, "footnoteReference")) {
      const footnote = deck.footnotes.find((candidate) => candidate.label === label);
      if (footnote) used.add(footnote);
    }
  };
  addUsesOf(part);
  for (const footnote of used) addUsesOf(footnote);
  return [...used];
}
