import { checkDocument } from "../../server/check/check.ts";
import { fullMessage } from "../../server/check/finding.ts";
import { standardRules } from "../../server/check/rules/index.ts";
import { SiteResolver } from "../../server/check/site.ts";
import { openPath } from "../../server/content/open-path.ts";
import { folderWith } from "../support/folder.ts";

/** Its body starts on line 5. */
export const talk = (body) => `# Talk\n\n## Slide\n\n${body}\n`;
export const legacy = (body) => `Talk\n\n* Slide\n\n${body}\n`;

export async function siteAt(folder) {
  const [content] = await openPath({ folder }, folder);
  return new SiteResolver(content);
}

/** Checks the first of the files. Each finding is `file:line:column code`, and `messages` has their words. */
export async function check(files, rules = standardRules) {
  const findings = await checkDocument(Object.keys(files)[0], await siteAt(folderWith(files)), rules);
  return {
    found: findings.map(({ file, range: { start }, code }) => `${file}:${start.line}:${start.column} ${code}`),
    messages: findings.map(fullMessage),
  };
}
