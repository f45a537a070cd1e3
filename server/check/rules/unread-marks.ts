import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

/** Gives each mark as it may start a line of a paragraph, with what it needs in order to be read. */
const marks: [RegExp, string][] = [
  [/^!-{3,}(?=\s*$)/m, "A figure needs one such line above it and one below."],
  [/^<reference(group)?\b/m, "End the element with its closing tag."],
  [
    /^\{\s*(front|main|back)[ -]?mat+er\s*\}/im,
    "Write {frontmatter}, {mainmatter} or {backmatter} on a line of its own.",
  ],
  [
    /^<?\{\{ *[\w./-]+\.\w+ *\}\}/m,
    "An include stands alone on its line, without spaces in its braces, in a .md file with a title block.",
  ],
];

/** Reports a long document's mark that is mistyped or misplaced, and is therefore shown as text. */
export const checkUnreadMarks: CheckRule = (doc) =>
  (doc.deck.isLong ? doc.nodesOfType("paragraph") : []).flatMap((located) =>
    marks.flatMap(([pattern, hint]) => {
      const [mark] = pattern.exec(doc.textAt(located)) ?? [];
      return mark
        ? createDiagnostic("unread-mark", doc.findMatch(located, pattern), `${mark} is shown as text.`, hint)
        : [];
    }),
  );
