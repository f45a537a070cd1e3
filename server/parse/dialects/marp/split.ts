import type { Block } from "../../../deck/nodes.ts";
import type { Range } from "../../../deck/range.ts";
import { type Aside, PLACEHOLDER } from "./comments.ts";

export interface SlidePart {
  range: Range;
  blocks: Block[];
  asides: Aside[];
}

/** Cuts a deck at the rules that stand in no list or quotation, and before the headings of these levels. */
export function splitSlides(
  whole: Range,
  blocks: readonly Block[],
  asides: readonly Aside[],
  levels: readonly number[],
): SlidePart[] {
  let current: SlidePart = { range: { ...whole }, blocks: [], asides: [] };
  const slides = [current];
  let hasContent = false;
  for (const block of blocks) {
    const isRule = block.type === "rule";
    if (isRule || (hasContent && block.type === "heading" && levels.includes(block.level))) {
      current.range.end = block.range.start;
      current = {
        range: { start: isRule ? block.range.end : block.range.start, end: whole.end },
        blocks: [],
        asides: [],
      };
      slides.push(current);
    }
    if (!isRule) current.blocks.push(block);
    hasContent ||= block.type !== "html" || !block.value.trim().startsWith(PLACEHOLDER);
  }
  let index = 0;
  for (const aside of asides) {
    const { offset } = aside.source.range.start;
    while (offset >= (slides[index + 1]?.range.start.offset ?? Infinity)) index++;
    slides[index]?.asides.push(aside);
  }
  return slides;
}
