import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { checkDocument } from "../check/check.ts";
import { type Finding, fullMessage, severityOf } from "../check/finding.ts";
import { standardRules } from "../check/rules/index.ts";
import { documentKind } from "../deck/deck.ts";
import { protocolRange } from "./positions.ts";
import type { Subject } from "./subject.ts";

/** More would only slow the editor down. */
const MOST_FINDINGS = 1000;

export interface FileDiagnostic {
  /** Absolute. A finding may lie in an included document, a recording or `present.toml`. */
  file: string;
  diagnostic: Diagnostic;
}

function diagnosticOf(found: Finding): Diagnostic {
  const severity = severityOf(found.code) === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return {
    range: protocolRange(found.range),
    severity,
    code: found.code,
    source: "present",
    message: fullMessage(found),
  };
}

export async function diagnostics({ site, path }: Subject): Promise<FileDiagnostic[]> {
  const { settings, files } = site.content;
  const findings = documentKind(path) ? await checkDocument(path, site, standardRules) : settings.diagnostics;
  return findings
    .slice(0, MOST_FINDINGS)
    .map((found) => ({ file: files.root.absolute(found.file), diagnostic: diagnosticOf(found) }));
}
