import type { Block } from "../deck/nodes.ts";
import { element } from "./html.ts";
import type { Rendering } from "./rendering.ts";

/** Blocks as flowing text, with their footnotes at the end. */
export function flowHtml(blocks: readonly Block[], rendering: Rendering): string {
  const opening = blocks.filter((block) => block.type !== "section");
  const sections = blocks.filter((block) => block.type === "section");
  const parts = [
    rendering.contained(() => rendering.blocks(opening)),
    ...sections.map((section) =>
      element(
        "section",
        {},
        rendering.contained(() => rendering.node(section)),
      ),
    ),
  ];
  return [...parts, rendering.footnotes.list()].filter(Boolean).join("\n");
}
