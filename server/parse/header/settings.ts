import type { ContentsSettings, Settings } from "../../deck/deck.ts";
import { Mistake } from "../../deck/diagnostics.ts";
import type { Problem, Work } from "../../deck/nodes.ts";
import { builtInThemes } from "../../deck/themes.ts";
import { Excerpt } from "../text/excerpt.ts";
import type { FrontMatter, Values } from "./front-matter.ts";
import { splitTags } from "./header.ts";
import { duration, expected, fields, flag, oneOf, table, text, texts } from "./values.ts";

/** The header as settings give it. Its text is read later, in the document's syntax. */
export interface HeaderSettings {
  title?: Excerpt;
  subtitle?: Excerpt;
  summary?: Excerpt;
  date?: string;
  by?: Excerpt[];
  tags?: string[];
  oldurl?: string[];
}

export interface Configuration {
  settings: Settings;
  header: HeaderSettings;
  metadata: Values;
  problems: Problem[];
}

const defaultContents: ContentsSettings = { title: "Contents", min: 2, max: 4 };

export function defaultSettings(): Settings {
  const flags = { smart: false, draft: false, template: false };
  return { aspect: "16:9", closing: "Thank you", split: 2, toc: { ...defaultContents }, references: {}, ...flags };
}

type Readers<Target> = { [Key in keyof Target]-?: (value: unknown, line: Excerpt) => Target[Key] };

const placedText = (value: unknown, line: Excerpt) => line.inner(text(value));

const headerReaders: Readers<HeaderSettings> = {
  title: placedText,
  subtitle: placedText,
  summary: placedText,
  date: (value) => text(value, "a date"),
  by: (value, line) => texts(value).map((name) => line.inner(name)),
  tags: (value) => (Array.isArray(value) ? texts(value) : splitTags(text(value, "text or a list of texts"))),
  oldurl: texts,
};

const settingReaders: Readers<Settings> = {
  theme: (value) => oneOf(value, builtInThemes),
  css: (value) => text(value, "the address of a stylesheet"),
  aspect: (value) => oneOf(value, ["16:9", "4:3"]),
  lang: language,
  footer: (value) => text(value),
  duration,
  closing: (value) => (value === false ? false : value === true ? "Thank you" : text(value, "text or false")),
  split: (value) => oneOf(value, [2, 3]),
  toc: contents,
  smart: flag,
  references,
  draft: flag,
  redirect: (value) => text(value, "an address"),
  template: flag,
};

export function configure(file: string, front: FrontMatter, defaults: Partial<Settings> = {}): Configuration {
  const { values, source, failure } = front;
  const result: Configuration = {
    settings: { ...defaultSettings(), ...defaults },
    header: {},
    metadata: {},
    problems: [],
  };
  if (failure) result.problems.push(failure.mistake.at(file, failure.place.range));

  for (const [written, value] of Object.entries(values)) {
    const key = written.toLowerCase();
    const [target, readers]: [object, Record<string, (value: unknown, line: Excerpt) => unknown>] =
      key in headerReaders ? [result.header, headerReaders] : [result.settings, settingReaders];
    const read = Object.hasOwn(readers, key) ? readers[key] : undefined;
    if (!read) {
      result.metadata = { ...result.metadata, [written]: value };
    } else if (value !== null) {
      const line = lineOfKey(source, written);
      try {
        Object.assign(target, { [key]: read(value, line) });
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        result.problems.push(new Mistake(error.code, `The setting ${written} ${error.message}`).at(file, line.range));
        if (key === "draft") result.settings.draft = true;
      }
    }
  }
  return result;
}

/** The line that sets a key, with those that its value runs on over. */
export function lineOfKey(source: Excerpt, key: string): Excerpt {
  const lines = source.lines();
  const start = lines.findIndex(({ text }) => /^[["']*([\w-]+)/.exec(text)?.[1] === key);
  if (start < 0) return source.trim();
  const end = lines.findIndex(({ text }, index) => index > start && /^[^\s\]-]/.test(text));
  return Excerpt.join(lines.slice(start, end < 0 ? undefined : end)).trimEnd();
}

function language(value: unknown): string {
  const what = "a language tag such as en or zh-Hans";
  const tag = text(value, what).replaceAll("_", "-");
  return /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(tag) ? tag : expected(what);
}

function contents(value: unknown): ContentsSettings | false {
  if (typeof value === "boolean") return value && { ...defaultContents };
  const what = "false, or a table with title, min and max (heading levels from 1 to 6)";
  const { title, min, max, ...unknown } = { ...defaultContents, ...fields(value, what) };
  const isLevel = (level: unknown) => Number.isInteger(level) && Number(level) >= 1 && Number(level) <= 6;
  if (!isLevel(min) || !isLevel(max) || Object.keys(unknown).length > 0) expected(what);
  return { title: text(title, what), min, max: Math.max(min, max) };
}

function references(value: unknown): Record<string, Work> {
  const what = "a table that gives each key a title, and maybe by, year and url";
  const works = Object.entries(table(value, what)).map(([key, written]): [string, Work] => {
    const { title, by, year, url } = fields(written, what);
    const work: Work = { title: text(title, what) };
    if (by != null) work.by = texts(by).join(", ");
    if (year != null) work.year = text(year, what);
    if (url != null) work.url = text(url, what);
    return [key, work];
  });
  return Object.fromEntries(works);
}
