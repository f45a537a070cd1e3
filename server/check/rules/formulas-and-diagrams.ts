import { DeckRenderer } from "../../render/document/renderer.ts";
import type { CheckRule } from "./rule.ts";

/** Renders formulas and diagrams, since their errors show only then. It skips the rest, so no code is highlighted. */
export const checkFormulasAndDiagrams: CheckRule = async (doc) => {
  const renderer = new DeckRenderer(doc.deck, { layout: "article", play: false });
  for (const { node, file } of doc.nodesOfType("formula", "diagram")) await renderer.prepare([node], file);
  return renderer.diagnostics;
};
