import type { LoadContext } from "../../content/load-context.ts";
import type { Deck } from "../../deck/deck.ts";
import { slidesOf } from "../../deck/slides.ts";
import { finding, startOf } from "../finding.ts";
import type { Rule } from "./rule.ts";

/** For each slide, what a browser had to do to make it fit, or nothing. */
export type Measurer = (deck: Deck, content: LoadContext) => Promise<string[]>;

export function overfullSlides(measure: Measurer): Rule {
  return async (page, site) => {
    const { deck } = page;
    if (deck.kind !== "talk") return [];
    const remedies = await measure(deck, site.content);
    const headings = new Map(
      page.all("section").map(({ node, file }) => [node, page.line(file, node.range.start.line)]),
    );
    return slidesOf(deck).flatMap(({ section }, index) => {
      const remedy = remedies[index]?.replace(/^Overfull: /, "");
      const place = (section && headings.get(section)) ?? startOf(deck.file);
      return remedy ? finding("overfull-slide", place, `Slide ${index + 1} is too full: ${remedy}.`) : [];
    });
  };
}
