import { createDiagnostic } from "../diagnostics.ts";
import { startOfFile } from "../file-range.ts";
import type { CheckRule } from "./rule.ts";

/** Reports an empty file, such as a failed copy or conversion leaves. No other rule would notice it. */
export const checkEmptyDocument: CheckRule = (doc) =>
  doc.textAt(doc.deck).trim()
    ? []
    : [createDiagnostic("empty-document", startOfFile(doc.deck.file), "The file is empty.")];
