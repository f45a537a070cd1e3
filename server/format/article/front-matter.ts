import { Document, isMap, parseDocument } from "yaml";
import { parseDate } from "../../parse/header/date.ts";
import { splitFrontMatter } from "../../parse/header/front-matter.ts";
import { splitOpening } from "../../parse/header/header.ts";
import { Excerpt } from "../../parse/text/excerpt.ts";
import { Refusal } from "../findings.ts";
import type { Examined } from "../safety.ts";

/** What the lines above the first section say, as settings. Their text stays as it was typed. */
function headerValues({ prepared, deck }: Examined): Record<string, unknown> {
  const { title, fields, authors } = splitOpening(prepared);
  const texts = fields.map(({ text }) => text.trim());
  const free = texts.filter((text) => !/^(tags|summary|oldurl):/i.test(text));
  const dateIndex = free.findLastIndex((text) => parseDate(text));
  const has = (key: RegExp) => texts.some((text) => key.test(text));
  const people = [...(prepared.configuration.header.by ?? []), ...authors.map((lines) => Excerpt.join(lines))];
  return {
    title: title?.text,
    subtitle: free.filter((_, index) => index !== dateIndex).join("\\\n"),
    date: free[dateIndex],
    by: authors.length > 0 && people.map(({ text }) => text.replace(/^[ \t]+|[ \t]+$/gm, "")),
    tags: has(/^tags:/i) && deck.header.tags,
    summary: texts.findLast((text) => /^summary:/i.test(text))?.replace(/^summary:\s*/i, ""),
    oldurl: has(/^oldurl:/i) && deck.header.oldUrls,
  };
}

/** The article's own settings and header as YAML, with the comments that its settings had. */
export async function frontMatterOf(article: Examined, usesTemplate: boolean): Promise<string> {
  const { source } = article.prepared;
  const { values, source: written, failure } = await splitFrontMatter(Excerpt.of(source));
  if (failure) throw new Refusal(failure.place.range.start.line, failure.mistake.message);
  const isYaml = source.text.trimStart().startsWith("---") && Object.keys(values).length > 0;
  const settings: Document = isYaml ? parseDocument(written.text) : new Document(values);
  if (!isYaml) {
    const comments = written.text.matchAll(/^(?:[^"'#\n]|"(?:\\.|[^"\\\n])*"|'[^'\n]*')*#(.*)/gm);
    settings.commentBefore = Array.from(comments, ([, comment]) => comment).join("\n") || null;
  }
  const template = usesTemplate || (article.deck.settings.template ? false : undefined);
  const added = Object.entries(headerValues(article)).filter(([, value]) => value);
  for (const [key, value] of template === undefined ? added : [...added, ["template", template] as const]) {
    const typed = Object.keys(values).find((other) => other.toLowerCase() === key) ?? key;
    settings.set(typed, settings.createNode(value, { flow: key === "tags" }));
  }
  if (isMap(settings.contents) && settings.contents.items.length === 0 && !settings.commentBefore) return "";
  return `---\n${settings.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n`;
}
