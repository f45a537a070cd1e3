import { isMap, isScalar, LineCounter, parseDocument } from "yaml";
import type { WarningReporter } from "../diagnostics.ts";
import { type DialectLine, extractEnclosed, splitDialectLines, toCommentLine, toCommentLines } from "./lines.ts";

export interface ImportedSlide {
  lineNumber: number;
  /** The lines hold Markdown and generated commands. The slide's heading is still among them. */
  lines: DialectLine[];
  notes: string[];
  background?: string;
  id?: string;
  classes: string[];
  /** A hidden slide is kept as comments. */
  isHidden?: boolean;
}

export interface ImportedDeck {
  /** Holds the settings for the front matter of the new talk. */
  settings: Record<string, unknown>;
  slides: ImportedSlide[];
}

/** Holds one key and value from the other tool's front matter or directives. */
export interface DialectSetting {
  key: string;
  value: unknown;
  lineNumber: number;
}

export interface ImportedSource {
  frontMatter: DialectSetting[];
  /** These comments stood in the front matter. */
  comments: DialectLine[];
  lines: DialectLine[];
}

/** Recognises and parses the Markdown of another presentation tool. */
export interface Dialect {
  /** Returns true if the source has something that only this tool's decks have. */
  recognizes(source: ImportedSource): boolean;
  parse(source: ImportedSource, report: WarningReporter): ImportedDeck;
}

export function createSlide(lines: DialectLine[]): ImportedSlide {
  return { lineNumber: lines[0]?.lineNumber ?? 1, lines, notes: [], classes: [] };
}

/**
 * Parses YAML keys and values, or returns undefined if the text is something else. It accepts unquoted values such as
 * `#fff` and `**bold**`, as Marp does.
 */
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
      return {
        key: name,
        value: values[name],
        lineNumber: firstLine + lineCounter.linePos(key.range?.[0] ?? 0).line - 1,
      };
    });
  } catch {
    // YAML reads text that starts with a star as an alias, and throws because the alias is undefined.
    return undefined;
  }
}

/** Splits a deck into front matter and lines. If the front matter is invalid, `errorLine` says where it starts. */
export function parseDialectSource(text: string): ImportedSource & { errorLine?: number } {
  const [whole = "", opening = "", inside = ""] = /^(\s*---[ \t]*\n)((?:.*\n)*?)---[ \t]*(?:\n|$)/.exec(text) ?? [];
  const firstLine = opening.split("\n").length;
  const frontMatter = inside.trim() ? parseDialectSettings(inside, firstLine) : [];
  if (!frontMatter) {
    const errorLine = /^[\w-]+:/.test(inside) ? firstLine : undefined;
    return { frontMatter: [], comments: [], lines: splitDialectLines(text), errorLine };
  }
  const comments = splitDialectLines(inside, firstLine).filter((line) => line.text.startsWith("#"));
  return {
    frontMatter,
    comments: comments.map(toCommentLine),
    lines: splitDialectLines(text.slice(whole.length), whole.split("\n").length),
  };
}

/** Warns of a setting that has no counterpart in a talk, and returns a comment that keeps it. */
export function dropSetting({ key, value, lineNumber }: DialectSetting, report: WarningReporter): DialectLine[] {
  report(lineNumber, `${key} is not carried over.`);
  const text = typeof value === "string" ? value.trimEnd() : JSON.stringify(value);
  return toCommentLines({ text: `${key}: ${text}`, lineNumber });
}

/**
 * Turns `<style>` elements into comments. They are written for the other tool's markup, and would affect all slides.
 */
export function removeStyles(lines: readonly DialectLine[], report: WarningReporter): DialectLine[] {
  return extractEnclosed(lines, /<style\b[^>]*>/i, /<\/style>/i, ({ text, lineNumber }) => {
    report(lineNumber, "This style is not carried over. The css setting names a stylesheet.");
    return toCommentLines({ text: `<style>\n${text.trim()}\n</style>`, lineNumber });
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

/** Applies a setting that means the same in every tool. Returns false if the setting is not one of those. */
export function applySharedSetting({ key, value }: DialectSetting, settings: ImportedDeck["settings"]): boolean {
  const name = sharedSettings.get(key);
  const isText = typeof value === "string" || typeof value === "number";
  if (!name || !(isText || (Array.isArray(value) && ["by", "tags"].includes(name)))) return false;
  settings[name] = isText ? String(value).replace(/^#+ /gm, "").trim() : value.map(String);
  return true;
}
