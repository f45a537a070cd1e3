import { DocumentError } from "../deck/diagnostics.ts";
import { messageOf } from "../util/errors.ts";
import { type Finding, finding, inOrder, startOf } from "./finding.ts";
import { redirectRules } from "./rules/index.ts";
import type { Rule } from "./rules/rule.ts";
import type { SiteResolver } from "./site.ts";

/** All that the rules find in a document, in what it includes, and in the site's settings. */
export async function checkDocument(path: string, site: SiteResolver, rules: readonly Rule[]): Promise<Finding[]> {
  const ofSite = site.content.settings.diagnostics;
  const page = await site.page(path).catch((error: unknown) => unreadable(path, error));
  if ("code" in page) return inOrder([...ofSite, page]);
  const found: Finding[][] = [ofSite];
  for (const rule of page.deck.settings.redirect ? redirectRules : rules) found.push(await rule(page, site));
  return inOrder(found.flat());
}

function unreadable(path: string, error: unknown): Finding {
  if (error instanceof DocumentError) return finding(error.code, startOf(path), error.message, error.hint);
  return finding("unreadable-file", startOf(path), `The document cannot be read: ${messageOf(error)}`);
}
