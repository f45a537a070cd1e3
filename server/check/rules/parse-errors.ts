import type { CheckRule } from "./rule.ts";

/** What parsing has put in the place of an element. */
export const checkParseErrors: CheckRule = (doc) => doc.nodesOfType("problem").map(({ node }) => node.diagnostic);

export const checkSettings: CheckRule = ({ deck }) =>
  deck.diagnostics.filter(({ code }) => code === "bad-setting" || code === "bad-front-matter");
