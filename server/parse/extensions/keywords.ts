import { inlineText } from "../../deck/plain-text.ts";
import { findAll } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";

const keyword = /^(?:(?:MUST|SHALL|SHOULD)(?: NOT)?|(?:NOT )?RECOMMENDED|REQUIRED|MAY|OPTIONAL)$/;

/** Marks the keywords of BCP 14 that are in bold, such as `**MUST NOT**`. */
export const keywords: SyntaxExtension = {
  name: "BCP 14 keywords",
  scope: "article",
  trigger: /(\*\*|__)(MUST|SHALL|SHOULD|NOT|RECOMMENDED|REQUIRED|MAY|OPTIONAL)/,
  setup: () => ({
    transform(deck) {
      for (const node of findAll(deck, "font")) {
        if (node.font === "bold" && keyword.test(inlineText(node.children))) node.isKeyword = true;
      }
    },
  }),
};
