import type { TrackedFiles } from "../content/tracked-files.ts";
import type { DeckHead, DocumentDate, DocumentKind } from "../deck/deck.ts";
import { inlineText, titleText } from "../deck/plain-text.ts";
import { namesIn } from "./author-names.ts";

/** What the catalog knows of a document. All of it is plain text, and `views/entries.hbs` gets these fields. */
export interface DocumentSummary {
  /** The path from the content root. */
  file: string;
  kind: DocumentKind;
  title: string;
  subtitle: string;
  summary: string;
  authors: string[];
  tags: string[];
  date?: DocumentDate;
  /** When the file last changed, in ISO 8601. It is given only for a document whose header has no date. */
  changed?: string;
  /** The addresses that the document used to have, from `OldURL:`. */
  oldUrls: string[];
  /** A document that redirects has an address, but no list shows it. */
  redirects: boolean;
}

const MAX_TEXT_LENGTH = 280;
const MAX_NAMES = 50;
const MAX_SLUG_LENGTH = 60;

/** Shortens a text to what fits in a list, at the end of a word where it can. */
export function truncate(text: string): string {
  if (text.length <= MAX_TEXT_LENGTH) return text;
  return `${text.slice(0, MAX_TEXT_LENGTH).replace(/\s+\S{0,20}$|[\ud800-\udbff]$/, "")}…`;
}

/** Returns a tag or an author as it stands in URLs and file names. `Go` and `go` are one, and `C++` and `C#` are two. */
export function slugOf(name: string): string {
  const words = name.normalize("NFKC").toLowerCase().trim().replace(/\s+/g, "-");
  const safe = words.replace(/[^\p{L}\p{N}\p{M}-]/gu, (other) => `_${other.codePointAt(0)?.toString(16)}`);
  return Array.from(safe).slice(0, MAX_SLUG_LENGTH).join("");
}

function uniqueBySlug(names: string[]): string[] {
  const bySlug = new Map(names.slice(0, MAX_NAMES).map((name) => [slugOf(name), truncate(name)]));
  bySlug.delete("");
  return [...bySlug.values()];
}

export function summarize(head: DeckHead, files: TrackedFiles): DocumentSummary {
  const { subtitle, date, authors, tags, summary, oldUrls } = head.header;
  return {
    file: head.file,
    kind: head.kind,
    title: truncate(titleText(head)),
    subtitle: truncate(inlineText(subtitle)),
    summary: truncate(inlineText(summary)),
    authors: uniqueBySlug(authors.flatMap((author) => namesIn(author, authors))),
    tags: uniqueBySlug(tags),
    date,
    changed: date?.time ? undefined : files.find(head.file)?.stats.mtime.toISOString(),
    oldUrls,
    redirects: Boolean(head.settings.redirect),
  };
}
