import { beyondAscii, foldWord, isFromScriptWithoutSpaces, unspacedScripts } from "./words.ts";

/** Chinese and Japanese keyboards, and phones, type other quotation marks. */
export const quoted = /["“„「«]([^"“”„「」«»]+)["”“」»]/g;
const WORD_CHARACTER = String.raw`\p{L}\p{N}\p{M}`;
const SPACED_CHARACTER = `(?![${unspacedScripts}])[${WORD_CHARACTER}]`;
const words = new RegExp(`[${WORD_CHARACTER}]+`, "gu");

/** Returns a pattern for each part of a query that is in quotes. Any punctuation may stand between its words. */
export function parsePhrases(query: string): RegExp[] {
  return Array.from(query.matchAll(quoted)).flatMap(([, phrase = ""]) => {
    const parts = foldWord(phrase).match(words);
    if (!parts) return [];
    const [first, last] = [parts[0], parts.at(-1)?.slice(-1) ?? ""];
    // A pattern that starts with letters is much faster, so it looks behind only after its first word.
    const start = isFromScriptWithoutSpaces(first) ? first : `${first}(?<!${SPACED_CHARACTER}${first})`;
    const end = isFromScriptWithoutSpaces(last) ? "" : `(?!${SPACED_CHARACTER})`;
    return new RegExp([start, ...parts.slice(1)].join(`[^${WORD_CHARACTER}]+`) + end, "iu");
  });
}

/** Returns about where a phrase starts in a text, or -1. */
export function findPhrase(text: string, phrase: RegExp): number {
  const index = text.search(phrase);
  // Folding is slow, and changes only a text that has letters beyond ASCII.
  return index < 0 && beyondAscii.test(text) && /(?![a-z])\p{L}/iu.test(text) ? foldWord(text).search(phrase) : index;
}
