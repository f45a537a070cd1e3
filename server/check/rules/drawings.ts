import { Rendering } from "../../render/rendering.ts";
import type { Rule } from "./rule.ts";

/** Only drawing a formula or a diagram finds its mistakes. Nothing else is rendered, so no code is highlighted. */
export const drawings: Rule = async (page) => {
  const rendering = new Rendering(page.deck, { layout: "article", play: false });
  for (const { node, file } of page.all("formula", "diagram")) await rendering.prepare([node], file);
  return rendering.diagnostics;
};
