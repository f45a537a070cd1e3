import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

/** Reports what a Marp, reveal.js or Slidev deck uses that is not shown as its own tool would show it. */
export const checkDialectWarnings: CheckRule = ({ deck }) =>
  (deck.warnings ?? []).map((warning) => createDiagnostic("not-carried-over", warning, warning.message));
