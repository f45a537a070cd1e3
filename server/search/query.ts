import { isUnspaced, visitWords } from "./words.ts";

export interface QueryWord {
  text: string;
  /** It also stands for the words that start with it. */
  isPrefix: boolean;
  forgivesTypo: boolean;
}

export const LONGEST_QUERY = 200;
/** Each has a bit in a 32-bit mask. */
const MOST_WORDS = 24;
const SHORTEST_PREFIX = 3;
/** One change makes a shorter word into too many others. */
const SHORTEST_WITH_TYPO = 4;
export const likenesses = { same: 1, prefix: 0.6, typo: 0.4, prefixWithTypo: 0.2 };

export function queryWords(query: string): QueryWord[] {
  const typed = query.slice(0, LONGEST_QUERY).normalize("NFC");
  const words = new Map<string, QueryWord>();
  const add = (text: string, _: number, end: number) => {
    const isPrefix = end === typed.length || text.length >= SHORTEST_PREFIX || isUnspaced(text);
    if (!words.has(text)) words.set(text, { text, isPrefix, forgivesTypo: false });
  };
  visitWords(typed, add, true);
  return [...words.values()].slice(0, MOST_WORDS);
}

export function forgiving(word: QueryWord): QueryWord {
  return {
    ...word,
    forgivesTypo: word.text.length >= SHORTEST_WITH_TYPO && /\D/.test(word.text) && !isUnspaced(word.text),
  };
}

/** How much of `term` is left over when the ends of the two agree from these places on, or -1 when they do not. */
function leftOver(word: string, inWord: number, term: string, inTerm: number): number {
  const left = term.length - inTerm - (word.length - inWord);
  if (left < 0) return -1;
  for (let at = inWord; at < word.length; at++) {
    if (word.charCodeAt(at) !== term.charCodeAt(at - inWord + inTerm)) return -1;
  }
  return left;
}

/** From 0, for no match, to 1. A typo is one letter wrong, added or left out, or two that changed places. */
export function likeness({ text, isPrefix, forgivesTypo }: QueryWord, term: string): number {
  if (term.length < text.length - 1) return 0;
  let at = 0;
  while (at < text.length && text.charCodeAt(at) === term.charCodeAt(at)) at++;
  if (at === text.length && at === term.length) return likenesses.same;
  if (at === text.length && isPrefix) return likenesses.prefix;
  if (!forgivesTypo) return 0;

  const wrong = leftOver(text, at + 1, term, at + 1);
  const added = leftOver(text, at + 1, term, at);
  const missing = leftOver(text, at, term, at + 1);
  const swapped = text[at] === term[at + 1] && text[at + 1] === term[at] ? leftOver(text, at + 2, term, at + 2) : -1;
  if (wrong === 0 || added === 0 || missing === 0 || swapped === 0) return likenesses.typo;
  const startsSo = text.length > SHORTEST_WITH_TYPO && Math.max(wrong, added, missing, swapped) > 0;
  return isPrefix && startsSo ? likenesses.prefixWithTypo : 0;
}
