import type { Block, Heading } from "../../deck/nodes.ts";
import type { ParseState } from "../state.ts";

/**
 * Nests the blocks of a `.md` file into sections by their headings. It runs after `plain-title`, so that the title
 * starts no section.
 */
export function buildPlainSections({ plainBlocks, titleHeading, outline, long }: ParseState): void {
  const isOrdinary = (block: Block): block is Heading =>
    block.type === "heading" && block !== titleHeading && !long?.divisions.has(block);
  if (long)
    outline.chapterLevel = plainBlocks.filter(isOrdinary).reduce((least, { level }) => Math.min(least, level), 2);
  const inDetails = findBlocksInDetails(plainBlocks);
  for (const block of plainBlocks) {
    if (block === titleHeading) continue;
    if (isOrdinary(block) && block.children.length > 0 && !inDetails.has(block)) outline.startSection(block);
    else outline.add(block);
  }
}

/** Finds the blocks inside `<details>`. HTML is balanced per section, so no section may start among them. */
function findBlocksInDetails(blocks: readonly Block[]): Set<Block> {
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
