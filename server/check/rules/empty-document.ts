import { finding, startOf } from "../finding.ts";
import type { Rule } from "./rule.ts";

/** A failed copy or conversion leaves such a file, and no other rule has anything to say of it. */
export const emptyDocument: Rule = (page) =>
  page.textAt(page.deck).trim() ? [] : [finding("empty-document", startOf(page.deck.file), "The file is empty.")];
