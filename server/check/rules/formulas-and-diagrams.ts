import { DeckRenderer } from "../../render/document/renderer.ts";
import type { CheckRule } from "./rule.ts";

/** Only drawing a formula or a diagram finds its mistakes. Nothing else is rendered, so no code is highlighted. */
export const checkFormulasAndDiagrams: CheckRule = async (doc) => {
  const renderer = new DeckRenderer(doc.deck, { layout: "article", play: false });
  for (const { node, file } of doc.nodesOfType("formula", "diagram")) await renderer.prepare([node], file);
  return renderer.diagnostics;
};
