import type { DeckSettings } from "../deck/deck.ts";
import { builtInThemes } from "../deck/themes.ts";
import type { HeaderSettings } from "../parse/header/settings.ts";

export interface SettingHelp {
  description: string;
  values?: readonly (string | number | boolean)[];
  /** This is set when the key is allowed only in a document, or only in `present.toml`. */
  only?: "document" | "site";
}

const booleans = [true, false];

const help: Record<keyof DeckSettings | keyof HeaderSettings | "version" | "exclude", SettingHelp> = {
  title: { description: "The title. In `present.toml`, that of the site." },
  subtitle: { description: "The line under the title.", only: "document" },
  date: { description: "A date such as `2024-03-14`.", only: "document" },
  summary: { description: "Markdown for listings, and the page's description.", only: "document" },
  by: { description: "An author, or a list of them." },
  tags: { description: "A tag, or a list of them." },
  oldurl: { description: "Former addresses, which now lead here.", only: "document" },
  theme: { description: "The colours and fonts.", values: builtInThemes },
  css: { description: "The URL of a stylesheet, applied after the theme." },
  aspect: { description: "The shape of the slides.", values: ["16:9", "4:3"] },
  lang: { description: "A language tag such as `de` or `ar`. It sets the direction of the text too." },
  footer: { description: "Text under each slide, or at the end of an article." },
  duration: { description: "The time for the talk, such as `25m`, for the presenter's clock." },
  closing: { description: "The title of the last slide. `false` leaves that slide out.", values: [false] },
  split: { description: "`3` makes a slide of each `###` as well.", values: [2, 3] },
  toc: {
    description: "`false` for no contents in an article, or a table with `title`, `min` and `max`.",
    values: [false],
  },
  smart: { description: "Curls quotes, and makes dashes and ellipses.", values: booleans },
  references: { description: "Works to cite, by key. Each has a `title`, and may have `by`, `year` and `url`." },
  draft: { description: "Keeps the document from all but the presenter.", values: booleans, only: "document" },
  redirect: { description: "A URL that the document answers with.", only: "document" },
  template: { description: "Turns on template calls in a `.md` file.", values: booleans },
  grow: { description: "`false` leaves a sparse slide's text at its usual size and place.", values: booleans },
  transition: { description: "How one slide gives way to the next.", values: ["fade", "slide", "none"] },
  questions: { description: "With `false`, followers have no Ask button." },
  advance: { description: "A time such as `20s`, after which each slide turns by itself, in a loop." },
  edit: {
    description: "The address of a source file on the git host, with `{path}` and `{line}`. The key E leads there.",
  },
  version: { description: "The version of the format.", values: [1], only: "site" },
  exclude: {
    description: "Patterns, as in `.gitignore`, for files and folders that viewers do not get.",
    only: "site",
  },
};

/** The description and the values of each setting, for hovering and completion. */
export const settingHelp = new Map(Object.entries(help));
