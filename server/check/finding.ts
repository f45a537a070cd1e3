import { type Diagnostic, type DiagnosticCode, diagnosticCodes } from "../deck/diagnostics.ts";

export type Severity = "error" | "warning";

/** What no page shows, and only a check finds. `docs/reference/diagnostics.md` explains each. */
const severities = {
  "missing-image": "error",
  "broken-link": "error",
  "broken-anchor": "error",
  "draft-link": "error",
  "empty-document": "warning",
  "duplicate-id": "warning",
  "unused-highlight": "warning",
  "absorbed-heading": "warning",
  "absorbed-bullet": "warning",
  "indented-command": "warning",
  "shown-note": "warning",
  "ignored-draft": "warning",
  "unclosed-block": "warning",
  "missing-alt": "warning",
  "stale-recording": "warning",
  "snippet-failed": "error",
  "snippet-not-run": "error",
  "output-changed": "warning",
  "overfull-slide": "warning",
} as const satisfies Record<string, Severity>;

export type FindingCode = DiagnosticCode | keyof typeof severities;

export const findingCodes = [...diagnosticCodes, ...Object.keys(severities)] as FindingCode[];

export interface Finding extends Omit<Diagnostic, "code"> {
  code: FindingCode;
}

export type Place = Pick<Finding, "file" | "range">;

export function severityOf(code: FindingCode): Severity {
  return code in severities ? severities[code as keyof typeof severities] : "error";
}

export function finding(code: FindingCode, { file, range }: Place, message: string, hint?: string): Finding {
  return { code, file, range, message, ...(hint ? { hint } : {}) };
}

/** For what concerns a file as a whole. */
export function startOf(file: string): Place {
  const start = { offset: 0, line: 1, column: 1 };
  return { file, range: { start, end: start } };
}

export function fullMessage({ message, hint }: Pick<Finding, "message" | "hint">): string {
  return hint ? `${message} ${hint}` : message;
}

/** An included section is met once for each document that has it, and should be told once. */
export function identityOf({ file, range: { start }, code, message }: Finding): string {
  return JSON.stringify([file, start.line, start.column, code, message]);
}

/** Each once, by file and then by place. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = [...new Map(findings.map((each) => [identityOf(each), each])).values()];
  return distinct.sort(
    (a, b) =>
      Number(a.file > b.file) - Number(a.file < b.file) ||
      a.range.start.line - b.range.start.line ||
      a.range.start.column - b.range.start.column,
  );
}
