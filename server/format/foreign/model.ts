import { isMap, isScalar, LineCounter, parseDocument } from "yaml";
import type { Report } from "../findings.ts";
import { asComment, commentRows, type Row, rowsOf, takeEnclosed } from "./rows.ts";

export interface ForeignSlide {
  line: number;
  /** Markdown and our commands. The slide's heading is still among them. */
  rows: Row[];
  notes: string[];
  background?: string;
  id?: string;
  classes: string[];
  /** It is kept, but as comments. */
  isHidden?: boolean;
}

export interface ForeignDeck {
  /** Our settings. */
  settings: Record<string, unknown>;
  slides: ForeignSlide[];
}

/** One key of front matter or of a directive. */
export interface Entry {
  key: string;
  value: unknown;
  line: number;
}

export interface ForeignSource {
  frontMatter: Entry[];
  /** The comments in the front matter. */
  remarks: Row[];
  rows: Row[];
}

/** The Markdown of another presentation tool. */
export interface Dialect {
  /** Whether the source has something that only this tool's decks have. */
  recognizes(source: ForeignSource): boolean;
  read(source: ForeignSource, report: Report): ForeignDeck;
}

export function newSlide(rows: Row[]): ForeignSlide {
  return { line: rows[0]?.line ?? 1, rows, notes: [], classes: [] };
}

/** Undefined when the text is not keys with values. Marp lets values such as `#fff` and `**bold**` go unquoted. */
export function readEntries(text: string, firstLine: number): Entry[] | undefined {
  const lenient = text.replace(
    /^(_?(?:\w*[cC]olor|header|footer)): +([^\s"'|>].*)$/gm,
    (_, key, value) => `${key}: ${JSON.stringify(value.trim())}`,
  );
  const lineCounter = new LineCounter();
  const document = parseDocument(lenient, { lineCounter, uniqueKeys: false });
  if (document.errors.length > 0 || !isMap(document.contents)) return undefined;
  try {
    const values: Record<string, unknown> = document.toJS({ maxAliasCount: 50 });
    return document.contents.items.flatMap(({ key }) => {
      if (!isScalar(key)) return [];
      const name = String(key.value);
      return { key: name, value: values[name], line: firstLine + lineCounter.linePos(key.range?.[0] ?? 0).line - 1 };
    });
  } catch {
    // Text that starts with a star is read as an alias of nothing.
    return undefined;
  }
}

/** `brokenAt` is the line of front matter that cannot be read. */
export function readSource(text: string): ForeignSource & { brokenAt?: number } {
  const [whole = "", opening = "", inside = ""] = /^(\s*---[ \t]*\n)((?:.*\n)*?)---[ \t]*(?:\n|$)/.exec(text) ?? [];
  const firstLine = opening.split("\n").length;
  const frontMatter = inside.trim() ? readEntries(inside, firstLine) : [];
  if (!frontMatter) {
    const brokenAt = /^[\w-]+:/.test(inside) ? firstLine : undefined;
    return { frontMatter: [], remarks: [], rows: rowsOf(text), brokenAt };
  }
  const remarks = rowsOf(inside, firstLine).filter((row) => row.text.startsWith("#"));
  return {
    frontMatter,
    remarks: remarks.map(asComment),
    rows: rowsOf(text.slice(whole.length), whole.split("\n").length),
  };
}

/** Reports an entry that has no counterpart here, and gives the comment that keeps it. */
export function leaveOut({ key, value, line }: Entry, report: Report): Row[] {
  report(line, `${key} is not carried over.`);
  const written = typeof value === "string" ? value.trimEnd() : JSON.stringify(value);
  return commentRows({ text: `${key}: ${written}`, line });
}

/** Styles are written for the other tool's markup, and would hold for every slide here. */
export function withoutStyles(rows: readonly Row[], report: Report): Row[] {
  return takeEnclosed(rows, /<style\b[^>]*>/i, /<\/style>/i, ({ text, line }) => {
    report(line, "This style is not carried over. The css setting names a stylesheet.");
    return commentRows({ text: `<style>\n${text.trim()}\n</style>`, line });
  });
}

const sharedSettings = new Map([
  ["title", "title"],
  ["author", "by"],
  ["description", "summary"],
  ["info", "summary"],
  ["keywords", "tags"],
  ["date", "date"],
  ["lang", "lang"],
  ["duration", "duration"],
]);

/** Takes an entry that means the same in every tool, and says whether it was one. */
export function takeShared({ key, value }: Entry, settings: ForeignDeck["settings"]): boolean {
  const name = sharedSettings.get(key);
  const isText = typeof value === "string" || typeof value === "number";
  if (!name || !(isText || (Array.isArray(value) && ["by", "tags"].includes(name)))) return false;
  settings[name] = isText ? String(value).replace(/^#+ /gm, "").trim() : value.map(String);
  return true;
}
