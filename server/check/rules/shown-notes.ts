import { extensionOf } from "../../deck/deck.ts";
import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

/** Matches a note's colon that is indented or lacks its space. It does not match `:smile:` or `::name`. */
const malformedNote = /^(?:[ \t]+:[ \t]+\S|:\t|:\p{L}+(?=[\s,.]|$))/u;

/** Reports a mistyped note. The audience sees it as ordinary text, and the page shows no error. */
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
