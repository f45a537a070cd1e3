import { extensionOf } from "../../deck/deck.ts";
import { finding } from "../finding.ts";
import type { Rule } from "./rule.ts";

/** Indented, or without its space. `:smile:` and `::name` are something else. */
const nearNote = /^(?:[ \t]+:[ \t]+\S|:\t|:\p{L}+(?=[\s,.]|$))/u;
const nearDraft = /^\s*draft\s*[:=]\s*(true|yes)\s*$/i;
const LINES_OF_HEADER = 30;

/** A slip in what keeps a note from the audience shows it, with no mistake on the page to say so. */
export const shownNotes: Rule = (page) =>
  page
    .all("paragraph")
    .filter(({ inNote, file }) => !inNote && extensionOf(file) !== "md")
    .flatMap((paragraph) => page.lines(paragraph))
    .filter((line) => nearNote.test(page.textAt(line)))
    .map((line) =>
      finding("shown-note", line, "This looks like a note, but everyone sees it.", 'Start the line with ": ".'),
    );

export const ignoredDraft: Rule = (page) => {
  if (page.deck.settings.draft) return [];
  const listings = page.all("code").map(({ range }) => range.start.line);
  const count = Math.min(LINES_OF_HEADER, page.deck.range.end.line, ...listings.map((line) => line - 1));
  const hint = "Settings go between --- lines at the very top of the file.";
  return Array.from({ length: count }, (_, index) => page.line(page.deck.file, index + 1))
    .filter((line) => nearDraft.test(page.textAt(line)))
    .map((line) => finding("ignored-draft", line, "This is text and no setting, so the document is published.", hint));
};
