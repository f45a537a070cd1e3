import { checkDocument } from "../../check/check.ts";
import { type Finding, identityOf } from "../../check/finding.ts";
import type { Rule } from "../../check/rules/rule.ts";
import { SiteResolver } from "../../check/site.ts";
import { escapeControlCharacters } from "../../util/control-characters.ts";
import { messageOf } from "../../util/errors.ts";
import { type InputDocument, toDisplayPath } from "../operands.ts";
import { Progress } from "../progress.ts";

/** Gives each finding to `tell` as it comes, once, with its path from the current folder. */
export async function checkAll(documents: InputDocument[], rules: Rule[], tell?: (found: Finding) => string) {
  const progress = new Progress(documents.length);
  const sites = new Map<string, SiteResolver>();
  const findings = new Map<string, Finding>();
  try {
    for (const { content, path, displayPath: shown } of documents) {
      progress.step(shown);
      const site = sites.get(content.files.root.folder) ?? new SiteResolver(content);
      sites.set(content.files.root.folder, site);
      const inRoot = await checkDocument(path, site, rules).catch((error: unknown) => {
        throw new Error(escapeControlCharacters(`${shown} cannot be checked: ${messageOf(error).split("\n")[0]}`));
      });
      for (const found of inRoot.map((each) => ({ ...each, file: toDisplayPath(content, each.file) }))) {
        if (findings.has(identityOf(found))) continue;
        findings.set(identityOf(found), found);
        progress.clear();
        if (tell) console.log(tell(found));
      }
    }
  } finally {
    progress.clear();
  }
  return [...findings.values()];
}
