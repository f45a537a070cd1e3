import { quoted } from "./phrases.ts";
import { isFromScriptWithoutSpaces, visitWords } from "./words.ts";

export interface QueryWord {
  text: string;
  /** When true, the word also matches terms that start with it. */
  isPrefix: boolean;
  /** The word is part of a phrase in quotes, and must match as it is. */
  isQuoted: boolean;
  allowsTypo: boolean;
}

export const MAX_QUERY_LENGTH = 200;
/** Each word of a query needs one bit in a 32-bit mask. */
const MAX_WORDS = 24;
const MIN_PREFIX_LENGTH = 3;
/** Shorter words allow no typo, because one edit turns them into too many other words. */
const MIN_TYPO_LENGTH = 4;
export const similarities = { same: 1, prefix: 0.6, typo: 0.4, prefixWithTypo: 0.2 };

/** Splits a query into distinct words. The last word may still be incomplete, so it always matches as a prefix. */
export function parseQuery(query: string): QueryWord[] {
  const input = query.slice(0, MAX_QUERY_LENGTH).normalize("NFC");
  const words = new Map<string, QueryWord>();
  const phrases = Array.from(input.matchAll(quoted));
  const add = (text: string, start: number, end: number) => {
    const isQuoted = phrases.some(({ index, 0: phrase }) => index < start && start < index + phrase.length);
    const mayBeIncomplete = !isQuoted && (end === input.length || text.length >= MIN_PREFIX_LENGTH);
    const isPrefix = mayBeIncomplete || isFromScriptWithoutSpaces(text);
    if (!words.has(text)) words.set(text, { text, isPrefix, isQuoted, allowsTypo: false });
  };
  visitWords(input, add, { isQuery: true });
  return [...words.values()].slice(0, MAX_WORDS);
}

export function allowTypo(word: QueryWord): QueryWord {
  return {
    ...word,
    allowsTypo:
      !word.isQuoted &&
      word.text.length >= MIN_TYPO_LENGTH &&
      /\D/.test(word.text) &&
      !isFromScriptWithoutSpaces(word.text),
  };
}

/**
 * If `term` from `termIndex` starts with `word` from `wordIndex`, returns the number of characters left over, and
 * otherwise -1.
 */
function remainingLength(word: string, wordIndex: number, term: string, termIndex: number): number {
  const remaining = term.length - termIndex - (word.length - wordIndex);
  if (remaining < 0) return -1;
  for (let at = wordIndex; at < word.length; at++) {
    if (word.charCodeAt(at) !== term.charCodeAt(at - wordIndex + termIndex)) return -1;
  }
  return remaining;
}

/** Scores a term from 0 (no match) to 1. A typo is one letter changed, added or left out, or two letters swapped. */
export function similarity({ text, isPrefix, allowsTypo }: QueryWord, term: string): number {
  if (term.length < text.length - 1) return 0;
  let at = 0;
  while (at < text.length && text.charCodeAt(at) === term.charCodeAt(at)) at++;
  if (at === text.length && at === term.length) return similarities.same;
  if (at === text.length && isPrefix) return similarities.prefix;
  if (!allowsTypo) return 0;

  const substituted = remainingLength(text, at + 1, term, at + 1);
  const inserted = remainingLength(text, at + 1, term, at);
  const deleted = remainingLength(text, at, term, at + 1);
  const transposed =
    text[at] === term[at + 1] && text[at + 1] === term[at] ? remainingLength(text, at + 2, term, at + 2) : -1;
  if (substituted === 0 || inserted === 0 || deleted === 0 || transposed === 0) return similarities.typo;
  const matchesPrefix = text.length > MIN_TYPO_LENGTH && Math.max(substituted, inserted, deleted, transposed) > 0;
  return isPrefix && matchesPrefix ? similarities.prefixWithTypo : 0;
}
