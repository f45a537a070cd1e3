import type { DeckSettings } from "../deck/deck.ts";
import { builtInThemes } from "../deck/themes.ts";
import type { HeaderSettings } from "../parse/header/settings.ts";
import { SITE_SETTINGS_FILE } from "../parse/site-settings.ts";
import type { Subject } from "./subject.ts";

export interface SettingHelp {
  about: string;
  values?: readonly (string | number | boolean)[];
  /** Where it may stand, if not in both. */
  only?: "document" | "site";
}

const onOrOff = [true, false];

const help: Record<keyof DeckSettings | keyof HeaderSettings | "version", SettingHelp> = {
  title: { about: "The title. In `present.toml`, that of the site." },
  subtitle: { about: "The line under the title.", only: "document" },
  date: { about: "A date such as `2024-03-14`.", only: "document" },
  summary: { about: "Markdown for listings, and the page's description.", only: "document" },
  by: { about: "An author, or a list of them." },
  tags: { about: "A tag, or a list of them." },
  oldurl: { about: "Former addresses, which now lead here.", only: "document" },
  theme: { about: "The colours and fonts.", values: builtInThemes },
  css: { about: "The URL of a stylesheet, applied after the theme." },
  aspect: { about: "The shape of the slides.", values: ["16:9", "4:3"] },
  lang: { about: "A language tag such as `de` or `ar`. It sets the direction of the text too." },
  footer: { about: "Text under each slide, or at the end of an article." },
  duration: { about: "The time for the talk, such as `25m`, for the presenter's clock." },
  closing: { about: "The title of the last slide. `false` leaves that slide out.", values: [false] },
  split: { about: "`3` makes a slide of each `###` as well.", values: [2, 3] },
  toc: { about: "`false` for no contents in an article, or a table with `title`, `min` and `max`.", values: [false] },
  smart: { about: "Curls quotes, and makes dashes and ellipses.", values: onOrOff },
  references: { about: "Works to cite, by key. Each has a `title`, and may have `by`, `year` and `url`." },
  draft: { about: "Keeps the document from all but the presenter.", values: onOrOff, only: "document" },
  redirect: { about: "A URL that the document answers with.", only: "document" },
  template: { about: "Turns on template calls in a `.md` file.", values: onOrOff },
  version: { about: "The version of the format.", values: [1], only: "site" },
};

export const settingHelp = new Map(Object.entries(help));

/** Undefined when the cursor is not among settings. While they are typed, they may have no closing line yet. */
export function settingsFormatAt({ path, text, position }: Subject): "YAML" | "TOML" | undefined {
  if (path === SITE_SETTINGS_FILE) return "TOML";
  const lines = text.split("\n").map((line) => line.trimEnd());
  const opening = lines.findIndex(Boolean);
  const fence = lines[opening] ?? "";
  if (!["---", "+++", "%%%"].includes(fence) || position.line <= opening) return undefined;
  const closing = lines.indexOf(fence, opening + 1);
  const isInside = closing < 0 ? lines.slice(opening, position.line).every(Boolean) : position.line < closing;
  if (!isInside) return undefined;
  return fence === "---" ? "YAML" : "TOML";
}
