import { createDiagnostic } from "../diagnostics.ts";
import { startOfFile } from "../file-range.ts";
import type { CheckRule } from "./rule.ts";

/** A failed copy or conversion leaves such a file, and no other rule has anything to say of it. */
export const checkEmptyDocument: CheckRule = (doc) =>
  doc.textAt(doc.deck).trim()
    ? []
    : [createDiagnostic("empty-document", startOfFile(doc.deck.file), "The file is empty.")];
