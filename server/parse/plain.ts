import type { Deck } from "../deck/deck.ts";
import type { Block, Heading } from "../deck/nodes.ts";
import type { Outline } from "./outline.ts";

/**
 * Puts the blocks of a `.md` file into sections. With no title setting, the first heading is the title. Gives that
 * heading if it has left the body.
 */
export function readPlainBody(blocks: readonly Block[], deck: Deck, outline: Outline): Heading | undefined {
  const headings = blocks.filter((block) => block.type === "heading");
  const title = deck.header.title.length === 0 ? headings[0] : undefined;
  const leavesBody = title && (title.level === 1 || (title === blocks[0] && isAboveTheRest(title, headings)));
  if (title) deck.header.title = leavesBody ? title.children : structuredClone(title.children);

  const folded = withinDetails(blocks);
  for (const block of blocks) {
    if (block === title && leavesBody) continue;
    if (block.type === "heading" && block.children.length > 0 && !folded.has(block)) outline.startSection(block);
    else outline.add(block);
  }
  return leavesBody ? title : undefined;
}

/** HTML is balanced within a section, so a section that started inside `<details>` would fall out of it. */
function withinDetails(blocks: readonly Block[]): Set<Block> {
  const within = new Set<Block>();
  const opened: number[] = [];
  blocks.forEach((block, index) => {
    for (const [, closes] of block.type === "html" ? block.value.matchAll(/<(\/?)details\b/gi) : []) {
      if (!closes) opened.push(index);
      else for (const inner of blocks.slice(opened.pop() ?? index, index)) within.add(inner);
    }
  });
  return within;
}

function isAboveTheRest(first: Heading, headings: readonly Heading[]): boolean {
  return headings.every((heading) => heading === first || heading.level > first.level);
}
