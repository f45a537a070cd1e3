import { documentKind, type Header } from "../../deck/deck.ts";
import type { Inline } from "../../deck/nodes.ts";
import { createAuthor, parseAuthor } from "../header/authors.ts";
import { parseDate } from "../header/date.ts";
import type { HeaderSettings } from "../header/settings.ts";
import { findFirstParagraph } from "../header/summary.ts";
import { splitTags } from "../header/tags.ts";
import { parseLegacyInline } from "../legacy/inline.ts";
import { applyAttributes, splitAttributes } from "../markdown/attributes.ts";
import { createTextNode } from "../markdown/inlines.ts";
import type { DocumentParts, ParseState } from "../state.ts";
import type { Excerpt } from "../text/excerpt.ts";

/** Parses the text of header fields, which differs between legacy syntax and Markdown. */
interface HeaderTextParser {
  title(source: Excerpt): Inline[];
  summary(source: Excerpt): Inline[];
}

const legacyParser: HeaderTextParser = { title: (source) => [createTextNode(source)], summary: parseLegacyInline };

/**
 * Builds the header from the settings and then from the document's first lines, which override them. It runs before
 * the body is parsed, so that a caller who needs only the header can stop early.
 */
export function parseHeader(state: ParseState): void {
  const { options, resolved, syntax, parts } = state;
  const parseMarkdown = state.markdown.parseInlineWithoutHtml;
  const parser = syntax === "legacy" ? legacyParser : { title: parseMarkdown, summary: parseMarkdown };
  // A summary in the front matter is Markdown in either syntax.
  const header = createHeader(resolved.header, { ...parser, summary: parseMarkdown });
  const { text: title, list = "" } =
    parts.title && syntax === "markdown" ? splitAttributes(parts.title) : { text: parts.title };
  applyHeaderLines(header, { ...parts, title }, parser);
  if (title && list) {
    state.titleHeading = { type: "heading", level: 1, children: header.title, range: title.range };
    applyAttributes(state.titleHeading, list);
  }
  if (syntax === "legacy" && header.summary.length === 0) header.summary = findFirstParagraph(parts.body);
  const { file } = options;
  const { settings, metadata } = resolved;
  state.head = { file, kind: documentKind(file) ?? "talk", syntax, header, settings, metadata };
  const titleBlock = state.long?.titleBlock;
  if (titleBlock) state.head.titleBlock = titleBlock;
  if (titleBlock && header.authors.length === 0) {
    header.authors = titleBlock.authors.map((person) => createAuthor(person, state.frontMatter.source));
  }
  if (state.dialect) Object.assign(state.head, { kind: "talk", dialect: state.dialect.name });
}

function createHeader(
  { title, subtitle, summary, date, by, tags, oldurl }: HeaderSettings,
  parser: HeaderTextParser,
): Header {
  return {
    title: title ? parser.title(title) : [],
    subtitle: subtitle ? parser.title(subtitle) : [],
    ...(date ? { date: parseDate(date) ?? { text: date } } : {}),
    authors: by?.map((author) => parseAuthor(author.lines())) ?? [],
    tags: tags ?? [],
    summary: summary ? parser.summary(summary) : [],
    oldUrls: oldurl ?? [],
  };
}

function applyHeaderLines(header: Header, { title, fields, authors }: DocumentParts, parser: HeaderTextParser): void {
  if (title) header.title = parser.title(title);
  const unlabeled: Excerpt[] = [];
  for (const field of fields) {
    const key = /^(tags|summary|oldurl):/i.exec(field.text)?.[1]?.toLowerCase();
    const value = field.slice(key ? key.length + 1 : 0).trim();
    if (key === "tags") header.tags.push(...splitTags(value.text));
    else if (key === "summary") header.summary = parser.summary(value);
    else if (key === "oldurl") header.oldUrls.push(value.text);
    else unlabeled.push(value);
  }

  const dates = unlabeled.map((line) => parseDate(line.text));
  const dateIndex = dates.findLastIndex(Boolean);
  if (dateIndex >= 0) header.date = dates[dateIndex];
  const subtitle = unlabeled.filter((_, index) => index !== dateIndex);
  if (subtitle.length > 0) {
    header.subtitle = subtitle.flatMap((line, index): Inline[] =>
      index
        ? [{ type: "lineBreak", soft: false, range: line.slice(0, 0).range }, ...parser.title(line)]
        : parser.title(line),
    );
  }
  header.authors.push(...authors.map(parseAuthor));
}
