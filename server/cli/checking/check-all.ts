import { checkDocument } from "../../check/check.ts";
import { type CheckDiagnostic, diagnosticKey } from "../../check/diagnostics.ts";
import type { CheckRule } from "../../check/rules/rule.ts";
import { SiteResolver } from "../../check/site-resolver.ts";
import { escapeControlCharacters } from "../../util/control-characters.ts";
import { messageOf } from "../../util/errors.ts";
import { type InputDocument, toDisplayPath } from "../operands.ts";
import { Progress } from "../progress.ts";

/** Gives each finding to `tell` as it comes, once, with its path from the current folder. */
export async function checkAll(
  documents: InputDocument[],
  rules: CheckRule[],
  tell?: (found: CheckDiagnostic) => string,
) {
  const progress = new Progress(documents.length);
  const sites = new Map<string, SiteResolver>();
  const findings = new Map<string, CheckDiagnostic>();
  try {
    for (const { content, path, displayPath: shown } of documents) {
      progress.step(shown);
      const site = sites.get(content.files.root.folder) ?? new SiteResolver(content);
      sites.set(content.files.root.folder, site);
      const inRoot = await checkDocument(path, site, rules).catch((error: unknown) => {
        throw new Error(escapeControlCharacters(`${shown} cannot be checked: ${messageOf(error).split("\n")[0]}`));
      });
      for (const found of inRoot.map((each) => ({ ...each, file: toDisplayPath(content, each.file) }))) {
        if (findings.has(diagnosticKey(found))) continue;
        findings.set(diagnosticKey(found), found);
        progress.clear();
        if (tell) console.log(tell(found));
      }
    }
  } finally {
    progress.clear();
  }
  return [...findings.values()];
}
