import { DeckRenderer } from "../../render/document/renderer.ts";
import type { Rule } from "./rule.ts";

/** Only drawing a formula or a diagram finds its mistakes. Nothing else is rendered, so no code is highlighted. */
export const drawings: Rule = async (page) => {
  const renderer = new DeckRenderer(page.deck, { layout: "article", play: false });
  for (const { node, file } of page.all("formula", "diagram")) await renderer.prepare([node], file);
  return renderer.diagnostics;
};
