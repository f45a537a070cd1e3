import type { DeckHead } from "../../deck/deck.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { directionOf } from "../html/direction.ts";

/** Japanese comes before Chinese, since it uses both scripts. */
const byScript: [RegExp, string][] = [
  [/[\p{sc=Hiragana}\p{sc=Katakana}]/u, "ja"],
  [/\p{sc=Hangul}/u, "ko"],
  [/\p{sc=Han}/u, "zh"],
  [/^\P{L}*\p{sc=Hebrew}/u, "he"],
  [/^\P{L}*\p{sc=Arabic}/u, "ar"],
];

/**
 * Returns the `lang` setting, or else a guess from the title's script, so that the browser picks the right glyphs and
 * direction.
 */
export function languageOf({ settings, header }: DeckHead): { lang: string; dir: "ltr" | "rtl" } {
  const title = inlineText(header.title);
  const guess = /[^ -~]/.test(title) ? byScript.find(([script]) => script.test(title))?.[1] : undefined;
  const lang = settings.lang ?? guess ?? "en";
  return { lang, dir: directionOf(lang) ?? "ltr" };
}
