import type { Deck } from "../deck/deck.ts";
import type { Block, Heading } from "../deck/nodes.ts";
import type { Outline } from "./outline.ts";

/** Puts the blocks of a `.md` file into sections. With no title setting, the first heading is the title. */
export function readPlainBody(blocks: readonly Block[], deck: Deck, outline: Outline): void {
  const headings = blocks.filter((block) => block.type === "heading");
  const title = deck.header.title.length === 0 ? headings[0] : undefined;
  const leavesBody = title && (title.level === 1 || (title === blocks[0] && isAboveTheRest(title, headings)));
  if (title) deck.header.title = leavesBody ? title.children : structuredClone(title.children);

  for (const block of blocks) {
    if (block.type !== "heading") outline.add(block);
    else if (block !== title || !leavesBody) outline.startSection(block);
  }
}

function isAboveTheRest(first: Heading, headings: readonly Heading[]): boolean {
  return headings.every((heading) => heading === first || heading.level > first.level);
}
