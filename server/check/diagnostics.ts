import { type Diagnostic, type DiagnosticCode, diagnosticCodes } from "../deck/diagnostics.ts";
import type { FileRange } from "./file-range.ts";

export type Severity = "error" | "warning";

/** The codes that only `present check` reports, and no page shows. `docs/reference/diagnostics.md` explains each. */
const severities = {
  "missing-image": "error",
  "broken-link": "error",
  "broken-anchor": "error",
  "draft-link": "error",
  "empty-document": "warning",
  "ignored-setting": "warning",
  "not-carried-over": "warning",
  "published-chapter": "warning",
  "poor-contrast": "warning",
  "duplicate-id": "warning",
  "unused-highlight": "warning",
  "absorbed-heading": "warning",
  "absorbed-bullet": "warning",
  "indented-command": "warning",
  "shown-note": "warning",
  "unclosed-block": "warning",
  "unread-mark": "warning",
  "missing-alt": "warning",
  "stale-recording": "warning",
  "snippet-failed": "error",
  "snippet-not-run": "error",
  "output-changed": "warning",
  "overfull-slide": "warning",
} as const satisfies Record<string, Severity>;

export type CheckCode = DiagnosticCode | keyof typeof severities;

export const checkCodes = [...diagnosticCodes, ...Object.keys(severities)] as CheckCode[];

/** A diagnostic from parsing, from rendering, or from one of the rules. */
export interface CheckDiagnostic extends Omit<Diagnostic, "code"> {
  code: CheckCode;
}

export function severityOf(code: CheckCode): Severity {
  return code in severities ? severities[code as keyof typeof severities] : "error";
}

export function createDiagnostic(
  code: CheckCode,
  { file, range }: FileRange,
  message: string,
  hint?: string,
): CheckDiagnostic {
  return { code, file, range, message, ...(hint ? { hint } : {}) };
}

export function fullMessage({ message, hint }: Pick<CheckDiagnostic, "message" | "hint">): string {
  return hint ? `${message} ${hint}` : message;
}

/** Returns a key for removing duplicates. An included section is checked once for each document that includes it. */
export function diagnosticKey({ file, range: { start }, code, message }: CheckDiagnostic): string {
  return JSON.stringify([file, start.line, start.column, code, message]);
}

/** Removes duplicates, and sorts the rest by file and position. */
export function sortAndDeduplicate(diagnostics: readonly CheckDiagnostic[]): CheckDiagnostic[] {
  const distinct = [...new Map(diagnostics.map((each) => [diagnosticKey(each), each])).values()];
  return distinct.sort(
    (a, b) =>
      Number(a.file > b.file) - Number(a.file < b.file) ||
      a.range.start.line - b.range.start.line ||
      a.range.start.column - b.range.start.column,
  );
}
