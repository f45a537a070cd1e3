import type { DeckHead, DocumentDate, DocumentKind } from "../deck/deck.ts";
import { inlineText, titleText } from "../deck/plain-text.ts";

/** What a list shows of a document. All of it is text, and none markup. */
export interface Card {
  /** From the content root. */
  file: string;
  kind: DocumentKind;
  title: string;
  subtitle: string;
  summary: string;
  authors: string[];
  tags: string[];
  date?: DocumentDate;
  /** When the file last changed, in ISO 8601. It stands in for a date that the header does not give. */
  changed?: string;
}

const LONGEST_TEXT = 280;
const MOST_NAMES = 50;
const LONGEST_SLUG = 60;

export function shortened(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  return `${text.slice(0, LONGEST_TEXT).replace(/\s+\S{0,20}$|[\ud800-\udbff]$/, "")}…`;
}

/** Real talks put a date or an address in an author's block too. */
const noPerson = /^(@|https?:|www\.)|\b(19|20)\d\d\b/i;

/** A tag or an author in a URL, and in the name of a file. `C++` and `C#` stay apart, while `Go` and `go` meet. */
export function slugOf(name: string): string {
  const words = name.normalize("NFKC").toLowerCase().trim().replace(/\s+/g, "-");
  const safe = words.replace(/[^\p{L}\p{N}\p{M}-]/gu, (other) => `_${other.codePointAt(0)?.toString(16)}`);
  return Array.from(safe).slice(0, LONGEST_SLUG).join("");
}

function distinct(names: string[]): string[] {
  const bySlug = new Map(names.slice(0, MOST_NAMES).map((name) => [slugOf(name), shortened(name)]));
  bySlug.delete("");
  return [...bySlug.values()];
}

export function cardOf(head: DeckHead): Card {
  const { subtitle, date, authors, tags, summary } = head.header;
  return {
    file: head.file,
    kind: head.kind,
    title: shortened(titleText(head)),
    subtitle: shortened(inlineText(subtitle)),
    summary: shortened(inlineText(summary)),
    authors: distinct(authors.map(({ name }) => name).filter((name) => !noPerson.test(name))),
    tags: distinct(tags),
    date,
  };
}

export const byName = new Intl.Collator("en", { numeric: true }).compare;

/** ISO 8601 sorts as text. What has no time comes last. */
function byTime(a = "", b = ""): number {
  return a === b ? 0 : a < b ? 1 : -1;
}

type Comparison = (a: Card, b: Card) => number;

const byFile: Comparison = (a, b) => byName(a.file, b.file);

/** The values of `?sort=`. */
export const orders = {
  newest: (a, b) => byTime(a.date?.time, b.date?.time) || byFile(a, b),
  oldest: (a, b) => byTime(b.date?.time ?? "never", a.date?.time ?? "never") || byFile(a, b),
  title: (a, b) => byName(a.title, b.title) || byFile(a, b),
  name: byFile,
} satisfies Record<string, Comparison>;

export type Order = keyof typeof orders;

export const byRecency: Comparison = (a, b) =>
  byTime(a.date?.time, b.date?.time) || byTime(a.changed, b.changed) || byFile(a, b);
