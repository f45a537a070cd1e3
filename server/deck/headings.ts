import type { Deck } from "./deck.ts";
import type { Section } from "./nodes.ts";
import { inlineText } from "./plain-text.ts";
import { type NodeTree, subsections, walk } from "./walk.ts";

export interface ContentsEntry {
  title: string;
  /** Holds the section's anchor, without the `#`. */
  id: string;
  level: number;
  number: number[];
  /** Holds the number that a long document shows before the title. */
  label?: string;
  children: ContentsEntry[];
}

/** Returns the anchor that Go's present gives a section of an article, such as `TOC_1.2.`. */
export function numberAnchor({ number }: Section): string {
  return `TOC_${number.join(".")}.`;
}

/** Returns the tree of titled sections whose levels lie between `min` and `max`. */
export function tableOfContents(parent: Deck | Section, { min = 1, max = 6 } = {}): ContentsEntry[] {
  return subsections(parent).flatMap((section) => {
    const { level, number, label, id = numberAnchor(section) } = section;
    const title = inlineText(section.title);
    const children = tableOfContents(section, { min, max });
    return title && level >= min && level <= max
      ? [{ title, id, level, number, ...(label && { label }), children }]
      : children;
  });
}

/** Changes the levels of all sections and headings in place, keeping them from 1 to 6. */
export function shiftHeadings(tree: NodeTree, by: number): void {
  walk(tree, (node) => {
    if (node.type === "section" || node.type === "heading") node.level = Math.min(6, Math.max(1, node.level + by));
  });
}
