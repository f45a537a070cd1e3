import { extensionOf } from "../../deck/deck.ts";
import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

/** Indented, or without its space. `:smile:` and `::name` are something else. */
const malformedNote = /^(?:[ \t]+:[ \t]+\S|:\t|:\p{L}+(?=[\s,.]|$))/u;

/** A slip in what keeps a note from the audience shows it, with no mistake on the page to say so. */
export const checkShownNotes: CheckRule = (doc) =>
  doc
    .nodesOfType("paragraph")
    .filter(({ inNote, file }) => !inNote && extensionOf(file) !== "md")
    .flatMap((paragraph) => doc.lineRanges(paragraph))
    .filter((line) => malformedNote.test(doc.textAt(line)))
    .map((line) =>
      createDiagnostic(
        "shown-note",
        line,
        "This looks like a note, but everyone sees it.",
        'Start the line with ": ".',
      ),
    );
