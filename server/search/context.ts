import { type QueryWord, similarity } from "./query.ts";
import type { MatchRange } from "./results.ts";
import { isFromScriptWithoutSpaces, visitWords } from "./words.ts";

interface WordMatch {
  start: number;
  end: number;
  word: QueryWord;
}

const CONTEXT_LENGTH = 160;
/** This many characters are shown before the first match. */
const LEAD_LENGTH = 40;
/** A long text is scanned in chunks of this length, and only up to the first chunk with a match. */
const CHUNK_LENGTH = 8000;

function findMatches(text: string, words: QueryWord[], offset = 0): WordMatch[] {
  const matches: WordMatch[] = [];
  for (let from = offset; from < text.length && matches.length === 0; from += CHUNK_LENGTH) {
    visitWords(text.slice(from, from + CHUNK_LENGTH + CONTEXT_LENGTH), (term, start, end) => {
      for (const word of words) {
        if (similarity(word, term) === 0) continue;
        matches.push({
          start: from + start,
          end: from + (isFromScriptWithoutSpaces(term) ? start + word.text.length : end),
          word,
        });
      }
    });
  }
  return matches;
}

/** Returns where the last match in a text starts, or -1. */
export function findLastMatch(text: string, words: QueryWord[]): number {
  return findMatches(text, words).at(-1)?.start ?? -1;
}

/** Returns the start of the first window of text that holds the most words of the query. */
function findBestStart(matches: WordMatch[], wordCount: number): number {
  let best = { start: 0, count: 0 };
  for (const [index, { start }] of matches.entries()) {
    const near = matches
      .slice(index, index + CONTEXT_LENGTH / 4)
      .filter(({ end }) => end <= start + CONTEXT_LENGTH - LEAD_LENGTH);
    const count = new Set(near.map(({ word }) => word)).size;
    if (count > best.count) best = { start, count };
    if (count === wordCount) break;
  }
  return best.start;
}

/** Returns an index at or soon after the given one that splits no word, or at least no surrogate pair. */
function findBoundary(text: string, index: number): number {
  if (index <= 0 || index >= text.length) return Math.max(0, Math.min(index, text.length));
  const toSpace = text.slice(index, index + 16).indexOf(" ");
  return index + (toSpace >= 0 ? toSpace : Number(/[\udc00-\udfff]/.test(text.charAt(index))));
}

/** Returns the part of a text that best shows why it matched, and the ranges to highlight in it. `start` chooses the part. */
export function extractContext(
  text: string,
  words: QueryWord[],
  start?: number,
): { context: string; marks: MatchRange[] } {
  const matches = findMatches(text, words, start);
  const cut = findBoundary(
    text,
    Math.min((start ?? findBestStart(matches, words.length)) - LEAD_LENGTH, text.length - CONTEXT_LENGTH / 2),
  );
  const [from, to] = [cut + Number(text[cut] === " "), findBoundary(text, cut + CONTEXT_LENGTH)];
  const ellipsis = from > 0 ? "…" : "";
  const shift = ellipsis.length - from;
  const marks: MatchRange[] = [];
  for (const { start, end } of matches.filter(({ start }) => start >= from && start < to)) {
    const mark: MatchRange = [start + shift, Math.min(end, to) + shift];
    const last = marks.at(-1);
    if (last && mark[0] <= last[1]) last[1] = Math.max(last[1], mark[1]);
    else marks.push(mark);
  }
  return { context: ellipsis + text.slice(from, to) + (to < text.length ? "…" : ""), marks };
}
