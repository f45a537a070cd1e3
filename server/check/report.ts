import { relative, sep } from "node:path";
import { escapeControlCharacters } from "../util/control-characters.ts";
import { type Finding, fullMessage, severityOf } from "./finding.ts";

export function textLine(found: Finding): string {
  const { file, range, code } = found;
  return escapeControlCharacters(
    `${file}:${range.start.line}:${range.start.column}: ${severityOf(code)} ${code}: ${fullMessage(found)}`,
  );
}

/** A workflow command of GitHub Actions, which takes paths from the top of the checkout. */
export function githubLine(found: Finding, workspace = process.env.GITHUB_WORKSPACE): string {
  const { start, end } = found.range;
  const file = (workspace ? relative(workspace, found.file) : found.file).replaceAll(sep, "/");
  // GitHub takes columns only within one line, and counts the last one in.
  const columns = start.line === end.line && { col: start.column, endColumn: Math.max(start.column, end.column - 1) };
  const properties = Object.entries({ file, line: start.line, endLine: end.line, ...columns, title: found.code }).map(
    ([key, value]) => `${key}=${escapeControlCharacters(String(value).replace(/[%\r\n:,]/g, encodeURIComponent))}`,
  );
  const message = escapeControlCharacters(fullMessage(found).replace(/[%\r\n]/g, encodeURIComponent));
  return `::${severityOf(found.code)} ${properties.join(",")}::${message}`;
}

export function countsOf(findings: readonly Finding[]) {
  const errors = findings.filter(({ code }) => severityOf(code) === "error").length;
  return { errors, warnings: findings.length - errors };
}

/** `docs/reference/checking.md` promises this shape. */
export function jsonReport(findings: readonly Finding[], documents: number): string {
  const rows = findings.map(({ file, range: { start, end }, code, message, hint = null }) => ({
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
  const json = JSON.stringify({ version: 1, documents, ...countsOf(findings), findings: rows }, null, 2);
  return json.split("\n").map(escapeControlCharacters).join("\n");
}

export function summary(findings: readonly Finding[], documents: number): string {
  const counted = (count: number, noun: string) => `${count || "no"} ${noun}${count === 1 ? "" : "s"}`;
  const { errors, warnings } = countsOf(findings);
  return `Checked ${counted(documents, "document")}: ${counted(errors, "error")}, ${counted(warnings, "warning")}`;
}
