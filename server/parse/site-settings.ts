import { type DeckSettings, type DialectName, dialectNames, type Header } from "../deck/deck.ts";
import { type Diagnostic, DocumentError } from "../deck/diagnostics.ts";
import { didYouMean } from "../deck/suggestions.ts";
import type { Input } from "../util/decode.ts";
import { parseAuthor } from "./header/authors.ts";
import { isTable, parseSettingValues } from "./header/front-matter.ts";
import { defaultSettings, findKeyLines, resolveSettings } from "./header/settings.ts";
import { rescueExclude } from "./rescue-exclude.ts";
import { Excerpt } from "./text/excerpt.ts";
import { SourceText } from "./text/source.ts";

export const SITE_SETTINGS_FILE = "present.toml";
const FORMAT_VERSION = 1;

/**
 * Lists the keys that the site may set. It leaves out `draft` and `redirect`, which decide who sees what, and the keys
 * that make sense for only one document.
 */
const siteKeys =
  "version title by tags theme css aspect lang footer duration closing split toc smart references template grow transition advance edit questions exclude format".split(
    " ",
  );

export interface SiteSettings {
  title?: string;
  defaults: Partial<DeckSettings>;
  /** These apply to documents that name no authors or tags. */
  header: Pick<Header, "authors" | "tags">;
  /** These patterns are written as in a `.gitignore` file. */
  exclude: string[];
  /** These say what the `.md` files that match a pattern are. The patterns are written like those of `exclude`. */
  formats: [pattern: string, format: DialectName | "article"][];
  diagnostics: Diagnostic[];
}

/** A pattern that is written as a Windows path, or as a list in one string, also stands for what was meant. */
function listReadings(pattern: string): string[] {
  const meant = pattern.replace(/\\+(?=[\p{L}\p{N}]|$)/gu, "/").split(/,\s+/);
  return [...new Set([pattern, ...meant])].map((each) => each.normalize().replace(/^\.\//, "/"));
}

/** A single word stands for all `.md` files. Returns undefined if the value has another shape. */
function parseFormats(value: unknown): SiteSettings["formats"] | undefined {
  const entries = isTable(value) ? Object.entries(value) : [["*.md", value] as const];
  const formats = entries.flatMap(([pattern, name]): SiteSettings["formats"] => {
    const format = [...dialectNames, "article" as const].find((each) => each === name);
    return format ? [[pattern, format]] : [];
  });
  return formats.length === entries.length ? formats : undefined;
}

/** Parses `present.toml`, which gives the site's title and the default settings of its documents. */
export async function parseSiteSettings(input: Input | undefined): Promise<SiteSettings> {
  if (input === undefined)
    return {
      defaults: defaultSettings(),
      header: { authors: [], tags: [] },
      exclude: [],
      formats: [],
      diagnostics: [],
    };
  const source = Excerpt.of(new SourceText(input));
  const frontMatter = await parseSettingValues(source, "TOML", source.slice(0, 0));
  const entries = frontMatter.failure ? [] : Object.entries(frontMatter.values);
  const rejected = entries.flatMap(([originalKey, value]) => {
    const key = originalKey.toLowerCase();
    const message = siteKeys.includes(key)
      ? key === "version" &&
        String(value) !== String(FORMAT_VERSION) &&
        `This release reads version ${FORMAT_VERSION} of the file.`
      : `${originalKey} cannot be set for the whole site.`;
    const hint = siteKeys.includes(key) ? undefined : didYouMean(key, siteKeys);
    return message
      ? new DocumentError("bad-setting", message, hint).at(SITE_SETTINGS_FILE, findKeyLines(source, originalKey).range)
      : [];
  });
  const values = Object.fromEntries(entries.filter(([key]) => siteKeys.includes(key.toLowerCase())));
  const { settings, header, problems } = resolveSettings(SITE_SETTINGS_FILE, { ...frontMatter, values });
  const exclude = [Object.entries(values).find(([key]) => /^exclude$/i.test(key))?.[1] ?? []].flat();
  if (!exclude.every((pattern) => typeof pattern === "string")) {
    const error = new DocumentError("bad-setting", 'The setting exclude takes a list of patterns, such as ["*.csv"].');
    rejected.push(error.at(SITE_SETTINGS_FILE, findKeyLines(source, "exclude").range));
  }
  const formats = parseFormats(values.format ?? {});
  if (!formats) {
    const message =
      'The setting format takes a table such as { "decks/*.md" = "marp" }, with marp, reveal, slidev or article.';
    rejected.push(
      new DocumentError("bad-setting", message).at(SITE_SETTINGS_FILE, findKeyLines(source, "format").range),
    );
  }
  const isDoubtful = exclude.length === 0 || problems.length + rejected.length > 0;
  const patterns = [...(isDoubtful ? rescueExclude(source.text) : []), ...exclude];
  return {
    exclude: patterns.flatMap((pattern) => (typeof pattern === "string" ? listReadings(pattern) : [])),
    formats: formats ?? [],
    title: header.title?.text,
    defaults: settings,
    header: { authors: header.by?.map((author) => parseAuthor(author.lines())) ?? [], tags: header.tags ?? [] },
    diagnostics: [...problems, ...rejected].map(({ diagnostic }) => diagnostic),
  };
}
