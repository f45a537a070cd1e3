import type { Header, Settings } from "../deck/deck.ts";
import { type Diagnostic, Mistake } from "../deck/diagnostics.ts";
import { didYouMean } from "../deck/nearest.ts";
import type { Input } from "../decode.ts";
import { parseAuthor } from "./header/authors.ts";
import { readValues } from "./header/front-matter.ts";
import { configure, defaultSettings, lineOfKey } from "./header/settings.ts";
import { Excerpt } from "./text/excerpt.ts";
import { Source } from "./text/source.ts";

export const SITE_SETTINGS_FILE = "present.toml";
const FORMAT_VERSION = 1;

/** Not `draft` or `redirect`, which decide who sees what, nor what only one document can say of itself. */
const siteKeys =
  "version title by tags theme css aspect lang footer duration closing split toc smart references template".split(" ");

export interface SiteSettings {
  title?: string;
  defaults: Partial<Settings>;
  /** For documents that name no authors or tags. */
  header: Pick<Header, "authors" | "tags">;
  diagnostics: Diagnostic[];
}

export async function parseSiteSettings(input: Input | undefined): Promise<SiteSettings> {
  if (input === undefined) return { defaults: defaultSettings(), header: { authors: [], tags: [] }, diagnostics: [] };
  const source = Excerpt.of(new Source(input));
  const front = await readValues(source, "TOML", source.slice(0, 0));
  const entries = front.failure ? [] : Object.entries(front.values);
  const refused = entries.flatMap(([written, value]) => {
    const key = written.toLowerCase();
    const mistake = siteKeys.includes(key)
      ? key === "version" &&
        String(value) !== String(FORMAT_VERSION) &&
        `This release reads version ${FORMAT_VERSION} of the file.`
      : `${written} cannot be set for the whole site.`;
    const hint = siteKeys.includes(key) ? undefined : didYouMean(key, siteKeys);
    return mistake
      ? new Mistake("bad-setting", mistake, hint).at(SITE_SETTINGS_FILE, lineOfKey(source, written).range)
      : [];
  });
  const values = Object.fromEntries(entries.filter(([key]) => siteKeys.includes(key.toLowerCase())));
  const { settings, header, problems } = configure(SITE_SETTINGS_FILE, { ...front, values });
  return {
    title: header.title?.text,
    defaults: settings,
    header: { authors: header.by?.map((author) => parseAuthor(author.lines())) ?? [], tags: header.tags ?? [] },
    diagnostics: [...problems, ...refused].map(({ diagnostic }) => diagnostic),
  };
}
