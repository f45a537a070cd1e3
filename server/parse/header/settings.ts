import type { ContentsSettings, DeckSettings } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { CitedWork, Problem } from "../../deck/nodes.ts";
import { builtInThemes } from "../../deck/themes.ts";
import { Excerpt } from "../text/excerpt.ts";
import type { FrontMatter, SettingValues } from "./front-matter.ts";
import { splitTags } from "./tags.ts";
import {
  parseBoolean,
  parseChoice,
  parseDuration,
  parseFields,
  parseTable,
  parseText,
  parseTextList,
  throwExpected,
} from "./values.ts";

/** Holds the header fields given as settings. The `header` pass parses their text in the document's syntax. */
export interface HeaderSettings {
  title?: Excerpt;
  subtitle?: Excerpt;
  summary?: Excerpt;
  date?: string;
  by?: Excerpt[];
  tags?: string[];
  oldurl?: string[];
}

export interface ResolvedSettings {
  settings: DeckSettings;
  header: HeaderSettings;
  metadata: SettingValues;
  problems: Problem[];
}

const defaultContents: ContentsSettings = { title: "Contents", min: 2, max: 4 };

export function defaultSettings(): DeckSettings {
  const flags = { smart: false, draft: false, template: false };
  return { aspect: "16:9", closing: "Thank you", split: 2, toc: { ...defaultContents }, references: {}, ...flags };
}

type SettingParsers<Target> = { [Key in keyof Target]-?: (value: unknown, line: Excerpt) => Target[Key] };

const parseExcerpt = (value: unknown, line: Excerpt) => line.locateInner(parseText(value));

const headerParsers: SettingParsers<HeaderSettings> = {
  title: parseExcerpt,
  subtitle: parseExcerpt,
  summary: parseExcerpt,
  date: (value) => parseText(value, "a date"),
  by: (value, line) => parseTextList(value).map((name) => line.locateInner(name)),
  tags: (value) =>
    Array.isArray(value) ? parseTextList(value) : splitTags(parseText(value, "text or a list of texts")),
  oldurl: parseTextList,
};

const settingParsers: SettingParsers<DeckSettings> = {
  theme: (value) => parseChoice(value, builtInThemes),
  css: (value) => parseText(value, "the address of a stylesheet"),
  aspect: (value) => parseChoice(value, ["16:9", "4:3"]),
  lang: parseLanguage,
  footer: (value) => parseText(value),
  duration: (value) => parseDuration(value),
  closing: (value) => (value === false ? false : value === true ? "Thank you" : parseText(value, "text or false")),
  split: (value) => parseChoice(value, [2, 3]),
  toc: parseContents,
  smart: parseBoolean,
  references: parseReferences,
  draft: parseBoolean,
  redirect: (value) => parseText(value, "an address"),
  template: parseBoolean,
  grow: parseBoolean,
  transition: (value) => parseChoice(value, ["fade", "slide", "none"]),
  advance: parseAdvance,
  edit: parseEditAddress,
  questions: parseBoolean,
};

/**
 * Documents may have had these keys as metadata before they were settings. So they stay metadata too, and a value that
 * does not fit is only a warning of `present check`.
 */
const laterSettings = ["grow", "transition", "advance", "edit", "questions"] as const satisfies (keyof DeckSettings)[];

/** Returns what is wrong with the value of a setting that is also metadata, if anything is. */
export function findLaterSettingFault(key: string, value: unknown, line: Excerpt): string | undefined {
  const name = laterSettings.find((each) => each === key.toLowerCase());
  try {
    if (name && value !== null) settingParsers[name](value, line);
    return undefined;
  } catch (error) {
    if (error instanceof DocumentError) return `The setting ${key} ${error.message}`;
    throw error;
  }
}

/** Validates the front matter and lays it over the defaults. A bad value gives a problem, and affects no other key. */
export function resolveSettings(
  file: string,
  frontMatter: FrontMatter,
  defaults: Partial<DeckSettings> = {},
): ResolvedSettings {
  const { values, source, failure } = frontMatter;
  const result: ResolvedSettings = {
    settings: { ...defaultSettings(), ...defaults },
    header: {},
    metadata: {},
    problems: [],
  };
  if (failure) result.problems.push(failure.error.at(file, failure.location.range));

  for (const [originalKey, value] of Object.entries(values)) {
    const key = originalKey.toLowerCase();
    const [target, parsers]: [object, Record<string, (value: unknown, line: Excerpt) => unknown>] =
      key in headerParsers ? [result.header, headerParsers] : [result.settings, settingParsers];
    const parse = Object.hasOwn(parsers, key) ? parsers[key] : undefined;
    const isLater = laterSettings.some((each) => each === key);
    if (!parse || isLater) result.metadata = { ...result.metadata, [originalKey]: value };
    if (parse && value !== null) {
      const line = findKeyLines(source, originalKey);
      try {
        Object.assign(target, { [key]: parse(value, line) });
      } catch (error) {
        if (!(error instanceof DocumentError)) throw error;
        // `present.toml` never had keys of the author's own.
        if (isLater && file !== "present.toml") continue;
        result.problems.push(
          new DocumentError(error.code, `The setting ${originalKey} ${error.message}`).at(file, line.range),
        );
        if (key === "draft") result.settings.draft = true;
      }
    }
  }
  return result;
}

/** Returns the line that sets a key, together with the lines that its value continues on. */
export function findKeyLines(source: Excerpt, key: string): Excerpt {
  const lines = source.lines();
  const start = lines.findIndex(({ text }) => /^[["']*([\w-]+)/.exec(text)?.[1] === key);
  if (start < 0) return source.trim();
  const end = lines.findIndex(({ text }, index) => index > start && /^[^\s\]-]/.test(text));
  return Excerpt.join(lines.slice(start, end < 0 ? undefined : end)).trimEnd();
}

/** Unlike the length of a talk, a bare number here means seconds. */
function parseAdvance(value: unknown): number | undefined {
  if (value === false) return undefined;
  const text = parseText(value, "a time such as 20s");
  return /^\d*[1-9]\d*$/.test(text) ? Number(text) : parseDuration(text, "a time such as 20s");
}

function parseEditAddress(value: unknown): string {
  const expected = "an address with {path} in it, such as https://example.com/talks/edit/main/{path}#L{line}";
  const text = parseText(value, expected);
  return /^https?:\/\/\S*\{path\}\S*$/i.test(text) ? text : throwExpected(expected);
}

function parseLanguage(value: unknown): string {
  const expected = "a language tag such as en or zh-Hans";
  const tag = parseText(value, expected).replaceAll("_", "-");
  return /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(tag) ? tag : throwExpected(expected);
}

function parseContents(value: unknown): ContentsSettings | false {
  if (typeof value === "boolean") return value && { ...defaultContents };
  const expected = "false, or a table with title, min and max (heading levels from 1 to 6)";
  const { title, min, max, ...unknown } = { ...defaultContents, ...parseFields(value, expected) };
  const isLevel = (level: unknown) => Number.isInteger(level) && Number(level) >= 1 && Number(level) <= 6;
  if (!isLevel(min) || !isLevel(max) || Object.keys(unknown).length > 0) throwExpected(expected);
  return { title: parseText(title, expected), min, max: Math.max(min, max) };
}

function parseReferences(value: unknown): Record<string, CitedWork> {
  const expected = "a table that gives each key a title, and maybe by, year and url";
  const works = Object.entries(parseTable(value, expected)).map(([key, entry]): [string, CitedWork] => {
    const { title, by, year, url } = parseFields(entry, expected);
    const work: CitedWork = { title: parseText(title, expected) };
    if (by != null) work.by = parseTextList(by).join(", ");
    if (year != null) work.year = parseText(year, expected);
    if (url != null) work.url = parseText(url, expected);
    return [key, work];
  });
  return Object.fromEntries(works);
}
