import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

/** Reports what of another tool's deck is not carried over, and the chapters of a private book that are published. */
export const checkDeckWarnings: CheckRule = ({ deck }) =>
  (deck.warnings ?? []).map((warning) =>
    createDiagnostic(deck.dialect ? "not-carried-over" : "published-chapter", warning, warning.message),
  );
