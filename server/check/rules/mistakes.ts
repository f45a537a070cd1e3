import type { Rule } from "./rule.ts";

/** What parsing has put in the place of an element. */
export const mistakes: Rule = (page) => page.all("problem").map(({ node }) => node.diagnostic);
