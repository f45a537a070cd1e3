import type { LoadContext } from "../../content/load-context.ts";
import type { Deck } from "../../deck/deck.ts";
import { slidesOf } from "../../deck/slides.ts";
import { createDiagnostic } from "../diagnostics.ts";
import { startOfFile } from "../file-range.ts";
import type { CheckRule } from "./rule.ts";

/** Lays a talk out in a browser. Returns for each slide what had to be done to make it fit, or an empty string. */
export type SlideFitProbe = (deck: Deck, content: LoadContext) => Promise<string[]>;

/** Creates the rule of `present check -fit`, which reports slides that hold more than fits. */
export function createOverfullSlidesRule(measure: SlideFitProbe): CheckRule {
  return async (doc, site) => {
    const { deck } = doc;
    if (deck.kind !== "talk") return [];
    const adjustments = await measure(deck, site.content);
    const headings = new Map(
      doc.nodesOfType("section").map(({ node, file }) => [node, doc.lineRange(file, node.range.start.line)]),
    );
    return slidesOf(deck).flatMap(({ section }, index) => {
      const adjustment = adjustments[index]?.replace(/^Overfull: /, "");
      const location = (section && headings.get(section)) ?? startOfFile(deck.file);
      return adjustment
        ? createDiagnostic("overfull-slide", location, `Slide ${index + 1} is too full: ${adjustment}.`)
        : [];
    });
  };
}
