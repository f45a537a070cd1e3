import { relative, sep } from "node:path";
import { escapeControlCharacters } from "../util/control-characters.ts";
import { type CheckDiagnostic, fullMessage, severityOf } from "./diagnostics.ts";

export function formatTextLine(diagnostic: CheckDiagnostic): string {
  const { file, range, code } = diagnostic;
  return escapeControlCharacters(
    `${file}:${range.start.line}:${range.start.column}: ${severityOf(code)} ${code}: ${fullMessage(diagnostic)}`,
  );
}

/** Formats a diagnostic as a workflow command of GitHub Actions, whose paths are relative to the checkout. */
export function formatGithubLine(diagnostic: CheckDiagnostic, workspace = process.env.GITHUB_WORKSPACE): string {
  const { start, end } = diagnostic.range;
  const file = (workspace ? relative(workspace, diagnostic.file) : diagnostic.file).replaceAll(sep, "/");
  // GitHub accepts columns only for a single line, and its end column is inclusive.
  const columns = start.line === end.line && { col: start.column, endColumn: Math.max(start.column, end.column - 1) };
  const properties = Object.entries({
    file,
    line: start.line,
    endLine: end.line,
    ...columns,
    title: diagnostic.code,
  }).map(
    ([key, value]) => `${key}=${escapeControlCharacters(String(value).replace(/[%\r\n:,]/g, encodeURIComponent))}`,
  );
  const message = escapeControlCharacters(fullMessage(diagnostic).replace(/[%\r\n]/g, encodeURIComponent));
  return `::${severityOf(diagnostic.code)} ${properties.join(",")}::${message}`;
}

export function countBySeverity(diagnostics: readonly CheckDiagnostic[]) {
  const errors = diagnostics.filter(({ code }) => severityOf(code) === "error").length;
  return { errors, warnings: diagnostics.length - errors };
}

/** Formats the output of `-json`. Its keys, `findings` among them, are public: see `docs/reference/checking.md`. */
export function formatJsonReport(diagnostics: readonly CheckDiagnostic[], documents: number): string {
  const rows = diagnostics.map(({ file, range: { start, end }, code, message, hint = null }) => ({
    file,
    line: start.line,
    column: start.column,
    endLine: end.line,
    endColumn: end.column,
    severity: severityOf(code),
    code,
    message,
    hint,
  }));
  const json = JSON.stringify({ version: 1, documents, ...countBySeverity(diagnostics), findings: rows }, null, 2);
  return json.split("\n").map(escapeControlCharacters).join("\n");
}

export function formatSummary(diagnostics: readonly CheckDiagnostic[], documents: number): string {
  const formatCount = (count: number, noun: string) => `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;
  const { errors, warnings } = countBySeverity(diagnostics);
  return `Checked ${formatCount(documents, "document")}: ${formatCount(errors, "error")}, ${formatCount(warnings, "warning")}`;
}
