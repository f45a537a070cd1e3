import { Document, isMap, parseDocument } from "yaml";
import { parseDate } from "../../parse/header/date.ts";
import { Excerpt } from "../../parse/text/excerpt.ts";
import type { DocumentAnalysis } from "../analysis.ts";
import { RewriteError } from "../diagnostics.ts";

/** Returns the header lines above the first section as settings. Their text stays as it was typed. */
function headerValues({ prepared, deck }: DocumentAnalysis): Record<string, unknown> {
  const { title, fields, authors } = prepared.parts;
  const texts = fields.map(({ text }) => text.trim());
  const unlabeled = texts.filter((text) => !/^(tags|summary|oldurl):/i.test(text));
  const dateIndex = unlabeled.findLastIndex((text) => parseDate(text));
  const has = (key: RegExp) => texts.some((text) => key.test(text));
  const allAuthors = [...(prepared.resolved.header.by ?? []), ...authors.map((lines) => Excerpt.join(lines))];
  return {
    title: title?.text,
    subtitle: unlabeled.filter((_, index) => index !== dateIndex).join("\\\n"),
    date: unlabeled[dateIndex],
    by: authors.length > 0 && allAuthors.map(({ text }) => text.replace(/^[ \t]+|[ \t]+$/gm, "")),
    tags: has(/^tags:/i) && deck.header.tags,
    summary: texts.findLast((text) => /^summary:/i.test(text))?.replace(/^summary:\s*/i, ""),
    oldurl: has(/^oldurl:/i) && deck.header.oldUrls,
  };
}

/** Writes the article's settings and header as YAML front matter, and keeps the comments among its settings. */
export function formatFrontMatter(article: DocumentAnalysis, usesTemplate: boolean): string {
  const { source } = article.prepared;
  const { values, source: original, failure } = article.prepared.frontMatter;
  if (failure) throw new RewriteError(failure.location.range.start.line, failure.error.message);
  const isYaml = source.text.trimStart().startsWith("---") && Object.keys(values).length > 0;
  const settings: Document = isYaml ? parseDocument(original.text) : new Document(values);
  if (!isYaml) {
    const comments = original.text.matchAll(/^(?:[^"'#\n]|"(?:\\.|[^"\\\n])*"|'[^'\n]*')*#(.*)/gm);
    settings.commentBefore = Array.from(comments, ([, comment]) => comment).join("\n") || null;
  }
  const template = usesTemplate || (article.deck.settings.template ? false : undefined);
  const added = Object.entries(headerValues(article)).filter(([, value]) => value);
  for (const [key, value] of template === undefined ? added : [...added, ["template", template] as const]) {
    const existingKey = Object.keys(values).find((other) => other.toLowerCase() === key) ?? key;
    settings.set(existingKey, settings.createNode(value, { flow: key === "tags" }));
  }
  if (isMap(settings.contents) && settings.contents.items.length === 0 && !settings.commentBefore) return "";
  return `---\n${settings.toString({ lineWidth: 0, flowCollectionPadding: false })}---\n`;
}
