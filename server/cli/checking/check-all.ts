import { checkDocument } from "../../check/check.ts";
import { type CheckDiagnostic, diagnosticKey } from "../../check/diagnostics.ts";
import type { CheckRule } from "../../check/rules/rule.ts";
import { SiteResolver } from "../../check/site-resolver.ts";
import { escapeControlCharacters } from "../../util/control-characters.ts";
import { messageOf } from "../../util/errors.ts";
import { type InputDocument, toDisplayPath } from "../operands.ts";
import { Progress } from "../progress.ts";

/**
 * Checks the documents, and returns each diagnostic once, with its path from the current folder. With `format`, it also
 * prints each as soon as it is found.
 */
export async function checkAll(
  documents: InputDocument[],
  rules: CheckRule[],
  format?: (found: CheckDiagnostic) => string,
) {
  const progress = new Progress(documents.length);
  const sites = new Map<string, SiteResolver>();
  const diagnostics = new Map<string, CheckDiagnostic>();
  try {
    for (const { content, path, displayPath } of documents) {
      progress.advance(displayPath);
      const site = sites.get(content.files.root.folder) ?? new SiteResolver(content);
      sites.set(content.files.root.folder, site);
      const inRoot = await checkDocument(path, site, rules).catch((error: unknown) => {
        throw new Error(
          escapeControlCharacters(`${displayPath} cannot be checked: ${messageOf(error).split("\n")[0]}`),
        );
      });
      for (const found of inRoot.map((each) => ({ ...each, file: toDisplayPath(content, each.file) }))) {
        if (diagnostics.has(diagnosticKey(found))) continue;
        diagnostics.set(diagnosticKey(found), found);
        progress.clear();
        if (format) console.log(format(found));
      }
    }
  } finally {
    progress.clear();
  }
  return [...diagnostics.values()];
}
