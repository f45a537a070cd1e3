import type { Rule } from "./rule.ts";

/** What parsing has put in the place of an element. */
export const mistakes: Rule = (page) => page.all("problem").map(({ node }) => node.diagnostic);

export const mistakesInSettings: Rule = ({ deck }) =>
  deck.diagnostics.filter(({ code }) => code === "bad-setting" || code === "bad-front-matter");
