import { type DeckHead, documentKind, type Header } from "../deck/deck.ts";
import { parseAuthor } from "./header/authors.ts";
import { parseDate } from "./header/date.ts";
import { firstParagraph, type HeaderText, readOpening, splitOpening } from "./header/header.ts";
import type { HeaderSettings } from "./header/settings.ts";
import { legacyInline } from "./legacy/inline.ts";
import { textNode } from "./markdown/inlines.ts";
import type { MarkdownReader } from "./markdown/reader.ts";
import type { PreparedDocument } from "./prepare.ts";
import type { Line } from "./scan.ts";

export interface Head {
  head: DeckHead;
  titleNotes: Line[];
  /** The lines after the header and authors, without comments. */
  body: Line[];
}

const legacyText: HeaderText = { title: (source) => [textNode(source)], summary: legacyInline };

/** Reads the header from the settings and then from the document's first lines, which have the last word. */
export function readHead(file: string, prepared: PreparedDocument, markdown: MarkdownReader): Head {
  const { configuration, syntax } = prepared;
  const { settings, metadata } = configuration;
  const markdownText: HeaderText = { title: markdown.inlineWithoutHtml, summary: markdown.inlineWithoutHtml };
  const read = syntax === "legacy" ? legacyText : markdownText;
  const header = headerFromSettings(configuration.header, { ...read, summary: markdownText.summary });
  const head: DeckHead = { file, kind: documentKind(file) ?? "talk", syntax, header, settings, metadata };
  const opening = splitOpening(prepared);
  readOpening(header, opening, read);
  if (syntax === "legacy" && header.summary.length === 0) header.summary = firstParagraph(opening.body);
  return { head, titleNotes: opening.notes, body: opening.body };
}

function headerFromSettings(
  { title, subtitle, summary, date, by, tags, oldurl }: HeaderSettings,
  read: HeaderText,
): Header {
  return {
    title: title ? read.title(title) : [],
    subtitle: subtitle ? read.title(subtitle) : [],
    ...(date ? { date: parseDate(date) ?? { text: date } } : {}),
    authors: by?.map((author) => parseAuthor(author.lines())) ?? [],
    tags: tags ?? [],
    summary: summary ? read.summary(summary) : [],
    oldUrls: oldurl ?? [],
  };
}
