import type { CheckRule } from "./rule.ts";

/** Reports the errors that the parser has left in the deck as `problem` nodes. */
export const checkParseErrors: CheckRule = (doc) => doc.nodesOfType("problem").map(({ node }) => node.diagnostic);

/** Reports only the errors in a document's settings. */
export const checkSettings: CheckRule = ({ deck }) =>
  deck.diagnostics.filter(({ code }) => code === "bad-setting" || code === "bad-front-matter");
