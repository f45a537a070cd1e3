import type { DeckLook } from "../../deck/deck.ts";
import type { Section } from "../../deck/nodes.ts";
import { slideWidthOf } from "../../deck/slides.ts";
import { element } from "../html/elements.ts";
import type { DeckRenderer } from "./renderer.ts";

/**
 * Renders a slide of another tool's deck. It is laid out on a canvas of that tool's size, in a `section` that the deck's
 * own CSS styles, and is then scaled to the stage.
 */
export function canvasHtml(section: Section, look: DeckLook, renderer: DeckRenderer): string {
  const { dialect, settings } = renderer.deck;
  const scale = Math.min(slideWidthOf(settings) / look.width, 700 / look.height);
  const attributes = {
    class: ["canvas", `in-${dialect}`, look.classes].filter(Boolean).join(" "),
    style: `--canvas-width:${look.width}px;--canvas-height:${look.height}px;--canvas-scale:${scale.toFixed(5)}`,
    "data-fonts": look.fontUrls?.length ? JSON.stringify(look.fontUrls) : undefined,
  };
  const body = renderer.balanceHtml(() => renderer.blocks(section.children)) + renderer.footnotes.listHtml();
  return element("div", attributes, element("section", {}, body, section.attributes));
}
