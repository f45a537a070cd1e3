import type { DeckSettings, Header } from "../deck/deck.ts";
import { type Diagnostic, DocumentError } from "../deck/diagnostics.ts";
import { didYouMean } from "../deck/suggestions.ts";
import type { Input } from "../util/decode.ts";
import { parseAuthor } from "./header/authors.ts";
import { parseSettingValues } from "./header/front-matter.ts";
import { defaultSettings, findKeyLines, resolveSettings } from "./header/settings.ts";
import { Excerpt } from "./text/excerpt.ts";
import { SourceText } from "./text/source.ts";

export const SITE_SETTINGS_FILE = "present.toml";
const FORMAT_VERSION = 1;

/**
 * Lists the keys that the site may set. It leaves out `draft` and `redirect`, which decide who sees what, and the keys
 * that make sense for only one document.
 */
const siteKeys =
  "version title by tags theme css aspect lang footer duration closing split toc smart references template".split(" ");

export interface SiteSettings {
  title?: string;
  defaults: Partial<DeckSettings>;
  /** These apply to documents that name no authors or tags. */
  header: Pick<Header, "authors" | "tags">;
  diagnostics: Diagnostic[];
}

/** Parses `present.toml`, which gives the site's title and the default settings of its documents. */
export async function parseSiteSettings(input: Input | undefined): Promise<SiteSettings> {
  if (input === undefined) return { defaults: defaultSettings(), header: { authors: [], tags: [] }, diagnostics: [] };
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
  return {
    title: header.title?.text,
    defaults: settings,
    header: { authors: header.by?.map((author) => parseAuthor(author.lines())) ?? [], tags: header.tags ?? [] },
    diagnostics: [...problems, ...rejected].map(({ diagnostic }) => diagnostic),
  };
}
