import { escapeControlCharacters } from "../util/control-characters.ts";
import type { Range } from "./range.ts";

/** `docs/reference/diagnostics.md` explains each. */
export const diagnosticCodes = [
  "unknown-command",
  "bad-arguments",
  "missing-file",
  "forbidden-file",
  "unreadable-file",
  "bad-address",
  "no-match",
  "bad-front-matter",
  "bad-setting",
  "include-cycle",
  "missing-section",
  "unknown-reference",
  "bad-formula",
  "bad-diagram",
  "bad-data",
  "bad-call",
  "too-deep",
  "too-large",
  "plugin-failed",
] as const;

export type DiagnosticCode = (typeof diagnosticCodes)[number];

export interface Diagnostic {
  code: DiagnosticCode;
  file: string;
  range: Range;
  message: string;
  /** Suggests the likely fix. */
  hint?: string;
}

/**
 * Reports an error in a document. Code that builds an element throws it, and the caller that knows the element's
 * position turns it into a `Problem` node, so the rest of the document survives.
 */
export class DocumentError extends Error {
  readonly code: DiagnosticCode;
  readonly hint: string | undefined;

  constructor(code: DiagnosticCode, message: string, hint?: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }

  /** Returns the `Problem` node that reports this error at a place in a file. */
  at(file: string, range: Range): { type: "problem"; range: Range; diagnostic: Diagnostic } {
    const diagnostic: Diagnostic = { code: this.code, file: range.file ?? file, range, message: this.message };
    if (this.hint) diagnostic.hint = this.hint;
    return { type: "problem", range, diagnostic };
  }
}

export function formatDiagnostic({ file, range, message, hint }: Omit<Diagnostic, "code">): string {
  return escapeControlCharacters(`${file}:${range.start.line}: ${message}${hint ? ` ${hint}` : ""}`);
}
