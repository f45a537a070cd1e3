import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { checkDocument } from "../check/check.ts";
import { type CheckDiagnostic, fullMessage, severityOf } from "../check/diagnostics.ts";
import { standardRules } from "../check/rules/index.ts";
import { documentKind } from "../deck/deck.ts";
import { toProtocolRange } from "./positions.ts";
import type { RequestContext } from "./request-context.ts";

/** More diagnostics than this would only slow the editor down. */
const MAX_DIAGNOSTICS = 1000;

export interface FileDiagnostic {
  /** The absolute path of the file, which may be an included document, a recording or `present.toml`. */
  file: string;
  diagnostic: Diagnostic;
}

function toProtocolDiagnostic(diagnostic: CheckDiagnostic): Diagnostic {
  const severity = severityOf(diagnostic.code) === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return {
    range: toProtocolRange(diagnostic.range),
    severity,
    code: diagnostic.code,
    source: "present",
    message: fullMessage(diagnostic),
  };
}

/**
 * Runs the standard rules of `present check` on a document. For `present.toml`, it returns the errors in the settings.
 */
export async function provideDiagnostics({ site, path }: RequestContext): Promise<FileDiagnostic[]> {
  const { settings, files } = site.content;
  const diagnostics = documentKind(path) ? await checkDocument(path, site, standardRules) : settings.diagnostics;
  return diagnostics.slice(0, MAX_DIAGNOSTICS).map((diagnostic) => ({
    file: files.root.absolute(diagnostic.file),
    diagnostic: toProtocolDiagnostic(diagnostic),
  }));
}
