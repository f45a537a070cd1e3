import { checkDocument } from "../../server/check/check.ts";
import { fullMessage } from "../../server/check/diagnostics.ts";
import { standardRules } from "../../server/check/rules/index.ts";
import { SiteResolver } from "../../server/check/site-resolver.ts";
import { openPath } from "../../server/content/open-path.ts";
import { createTempFolder } from "../support/folder.ts";

/** Returns a talk in legacy syntax. The body starts on line 5. */
export const legacy = (body) => `Talk\n\n* Slide\n\n${body}\n`;

export async function openSite(folder) {
  const [content] = await openPath({ folder }, folder);
  return new SiteResolver(content);
}

/**
 * Checks the first of the files. `found` has `file:line:column code` for each diagnostic, and `messages` has its text.
 */
export async function check(files, rules = standardRules) {
  const diagnostics = await checkDocument(Object.keys(files)[0], await openSite(createTempFolder(files)), rules);
  return {
    found: diagnostics.map(({ file, range: { start }, code }) => `${file}:${start.line}:${start.column} ${code}`),
    messages: diagnostics.map(fullMessage),
  };
}
