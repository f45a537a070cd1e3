import type { Block } from "../../deck/nodes.ts";
import { element } from "../html/elements.ts";
import type { DeckRenderer } from "./renderer.ts";

/** Renders blocks as the continuous text of an article, with their footnotes at the end. */
export function articleBodyHtml(blocks: readonly Block[], renderer: DeckRenderer): string {
  const leadingBlocks = blocks.filter((block) => block.type !== "section");
  const sections = blocks.filter((block) => block.type === "section");
  const parts = [
    renderer.balanceHtml(() => renderer.blocks(leadingBlocks)),
    ...sections.map((section) =>
      element(
        "section",
        {
          class: section.isPart ? "part" : section.special === "abstract" && "abstract",
          "data-matter": section.matter,
        },
        renderer.balanceHtml(() => renderer.node(section)),
      ),
    ),
  ];
  return [...parts, renderer.footnotes.listHtml()].filter(Boolean).join("\n");
}
