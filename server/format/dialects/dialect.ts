import { isMap, isScalar, LineCounter, parseDocument } from "yaml";
import type { WarningReporter } from "../diagnostics.ts";
import { type DialectLine, extractEnclosed, splitDialectLines, toCommentLine, toCommentLines } from "./lines.ts";

export interface ImportedSlide {
  line: number;
  /** Markdown and our commands. The slide's heading is still among them. */
  rows: DialectLine[];
  notes: string[];
  background?: string;
  id?: string;
  classes: string[];
  /** It is kept, but as comments. */
  isHidden?: boolean;
}

export interface ImportedDeck {
  /** Our settings. */
  settings: Record<string, unknown>;
  slides: ImportedSlide[];
}

/** One key of front matter or of a directive. */
export interface DialectSetting {
  key: string;
  value: unknown;
  line: number;
}

export interface DialectSource {
  frontMatter: DialectSetting[];
  /** The comments in the front matter. */
  comments: DialectLine[];
  rows: DialectLine[];
}

/** The Markdown of another presentation tool. */
export interface Dialect {
  /** Whether the source has something that only this tool's decks have. */
  recognizes(source: DialectSource): boolean;
  parse(source: DialectSource, report: WarningReporter): ImportedDeck;
}

export function createSlide(rows: DialectLine[]): ImportedSlide {
  return { line: rows[0]?.line ?? 1, rows, notes: [], classes: [] };
}

/** Undefined when the text is not keys with values. Marp lets values such as `#fff` and `**bold**` go unquoted. */
export function parseDialectSettings(text: string, firstLine: number): DialectSetting[] | undefined {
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
export function parseDialectSource(text: string): DialectSource & { errorLine?: number } {
  const [whole = "", opening = "", inside = ""] = /^(\s*---[ \t]*\n)((?:.*\n)*?)---[ \t]*(?:\n|$)/.exec(text) ?? [];
  const firstLine = opening.split("\n").length;
  const frontMatter = inside.trim() ? parseDialectSettings(inside, firstLine) : [];
  if (!frontMatter) {
    const errorLine = /^[\w-]+:/.test(inside) ? firstLine : undefined;
    return { frontMatter: [], comments: [], rows: splitDialectLines(text), errorLine };
  }
  const comments = splitDialectLines(inside, firstLine).filter((row) => row.text.startsWith("#"));
  return {
    frontMatter,
    comments: comments.map(toCommentLine),
    rows: splitDialectLines(text.slice(whole.length), whole.split("\n").length),
  };
}

/** Reports an entry that has no counterpart here, and gives the comment that keeps it. */
export function dropSetting({ key, value, line }: DialectSetting, report: WarningReporter): DialectLine[] {
  report(line, `${key} is not carried over.`);
  const text = typeof value === "string" ? value.trimEnd() : JSON.stringify(value);
  return toCommentLines({ text: `${key}: ${text}`, line });
}

/** Styles are written for the other tool's markup, and would hold for every slide here. */
export function removeStyles(rows: readonly DialectLine[], report: WarningReporter): DialectLine[] {
  return extractEnclosed(rows, /<style\b[^>]*>/i, /<\/style>/i, ({ text, line }) => {
    report(line, "This style is not carried over. The css setting names a stylesheet.");
    return toCommentLines({ text: `<style>\n${text.trim()}\n</style>`, line });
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
export function applySharedSetting({ key, value }: DialectSetting, settings: ImportedDeck["settings"]): boolean {
  const name = sharedSettings.get(key);
  const isText = typeof value === "string" || typeof value === "number";
  if (!name || !(isText || (Array.isArray(value) && ["by", "tags"].includes(name)))) return false;
  settings[name] = isText ? String(value).replace(/^#+ /gm, "").trim() : value.map(String);
  return true;
}
