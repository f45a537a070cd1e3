import { stringify } from "yaml";
import type { Deck } from "../../deck/deck.ts";
import { inlineText, plainText } from "../../deck/plain-text.ts";
import { isDarkColor } from "../../parse/dialects/reveal/backgrounds.ts";

function isDark({ look }: Deck): boolean {
  const background = /--r-background-color:([^;}]+)/.exec(look?.css ?? "")?.[1];
  return background ? isDarkColor(background) === true : look?.classes?.split(" ").includes("dark") === true;
}

/** Writes the settings of the new talk. It is dark only if the author chose a look, and not by a tool's default. */
export function writeFrontMatter(deck: Deck, { footer, hasOwnLook }: { footer?: string; hasOwnLook: boolean }) {
  const { authors, date, summary, tags } = deck.header;
  const { aspect, draft, duration, edit, lang, questions } = deck.settings;
  const by = authors.map(plainText);
  const values = {
    by: by.length > 1 ? by : by[0],
    date: date?.text,
    summary: inlineText(summary),
    tags: tags[0] && tags,
    lang,
    duration: duration && (duration % 60 ? `${duration}s` : `${duration / 60}m`),
    theme: hasOwnLook && isDark(deck) && "dark",
    aspect: aspect === "4:3" && aspect,
    footer,
    edit,
    draft,
  };
  const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
  return ["---", stringify({ ...given, questions, closing: false }, { lineWidth: 0 }).trimEnd(), "---"];
}
