import { DocumentError } from "../deck/diagnostics.ts";
import { messageOf } from "../util/errors.ts";
import { type CheckDiagnostic, createDiagnostic, sortAndDeduplicate } from "./diagnostics.ts";
import { startOfFile } from "./file-range.ts";
import { redirectRules } from "./rules/index.ts";
import type { CheckRule } from "./rules/rule.ts";
import type { SiteResolver } from "./site-resolver.ts";

/** Runs the rules on a document. The result also covers the files that it includes, and the site's settings. */
export async function checkDocument(
  path: string,
  site: SiteResolver,
  rules: readonly CheckRule[],
): Promise<CheckDiagnostic[]> {
  const siteDiagnostics = site.content.settings.diagnostics;
  const doc = await site.loadDocument(path).catch((error: unknown) => toReadDiagnostic(path, error));
  if ("code" in doc) return sortAndDeduplicate([...siteDiagnostics, doc]);
  const results: CheckDiagnostic[][] = [siteDiagnostics];
  for (const rule of doc.deck.settings.redirect ? redirectRules : rules) results.push(await rule(doc, site));
  return sortAndDeduplicate(results.flat());
}

function toReadDiagnostic(path: string, error: unknown): CheckDiagnostic {
  if (error instanceof DocumentError) return createDiagnostic(error.code, startOfFile(path), error.message, error.hint);
  return createDiagnostic("unreadable-file", startOfFile(path), `The document cannot be read: ${messageOf(error)}`);
}
