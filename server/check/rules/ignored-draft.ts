import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

const draftSetting = /^\s*draft\s*[:=]\s*(true|yes)\s*$/i;

const MAX_HEADER_LINES = 30;

/** Reports `draft: true` near the top of a file but outside its settings, where it leaves the document published. */
export const checkIgnoredDraft: CheckRule = (doc) => {
  if (doc.deck.settings.draft) return [];
  const codeStartLines = doc.nodesOfType("code").map(({ range }) => range.start.line);
  const count = Math.min(MAX_HEADER_LINES, doc.deck.range.end.line, ...codeStartLines.map((line) => line - 1));
  const hint = "Settings go between --- lines at the very top of the file.";
  return Array.from({ length: count }, (_, index) => doc.lineRange(doc.deck.file, index + 1))
    .filter((line) => draftSetting.test(doc.textAt(line)))
    .map((line) =>
      createDiagnostic("ignored-draft", line, "This is text and no setting, so the document is published.", hint),
    );
};
