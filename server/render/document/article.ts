import type { Block } from "../../deck/nodes.ts";
import { element } from "../html/elements.ts";
import type { DeckRenderer } from "./renderer.ts";

/** Blocks as flowing text, with their footnotes at the end. */
export function flowHtml(blocks: readonly Block[], renderer: DeckRenderer): string {
  const opening = blocks.filter((block) => block.type !== "section");
  const sections = blocks.filter((block) => block.type === "section");
  const parts = [
    renderer.contained(() => renderer.blocks(opening)),
    ...sections.map((section) =>
      element(
        "section",
        {},
        renderer.contained(() => renderer.node(section)),
      ),
    ),
  ];
  return [...parts, renderer.footnotes.list()].filter(Boolean).join("\n");
}
