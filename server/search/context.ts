import { likeness, type QueryWord } from "./query.ts";
import type { Mark } from "./results.ts";
import { isUnspaced, visitWords } from "./words.ts";

interface Match {
  start: number;
  end: number;
  word: QueryWord;
}

const LENGTH = 160;
/** How much is shown before the first match. */
const LEAD = 40;
/** A long text is read in pieces, and no further than the first piece with a match. */
const PIECE = 8000;

function matchesIn(text: string, words: QueryWord[]): Match[] {
  const matches: Match[] = [];
  for (let from = 0; from < text.length && matches.length === 0; from += PIECE) {
    visitWords(text.slice(from, from + PIECE + LENGTH), (term, start, end) => {
      for (const word of words) {
        if (likeness(word, term) === 0) continue;
        matches.push({ start: from + start, end: from + (isUnspaced(term) ? start + word.text.length : end), word });
      }
    });
  }
  return matches;
}

/** The start of the first stretch that has the most words of the query. */
function bestStart(matches: Match[], wordCount: number): number {
  let best = { start: 0, count: 0 };
  for (const [index, { start }] of matches.entries()) {
    const near = matches.slice(index, index + LENGTH / 4).filter(({ end }) => end <= start + LENGTH - LEAD);
    const count = new Set(near.map(({ word }) => word)).size;
    if (count > best.count) best = { start, count };
    if (count === wordCount) break;
  }
  return best.start;
}

/** A place at or soon after this one that cuts no word, or at least no character. */
function cutNear(text: string, place: number): number {
  if (place <= 0 || place >= text.length) return Math.max(0, Math.min(place, text.length));
  const toSpace = text.slice(place, place + 16).indexOf(" ");
  return place + (toSpace >= 0 ? toSpace : Number(/[\udc00-\udfff]/.test(text.charAt(place))));
}

/** The stretch of a text that shows best why it was found. */
export function contextOf(text: string, words: QueryWord[]): { context: string; marks: Mark[] } {
  const matches = matchesIn(text, words);
  const cut = cutNear(text, Math.min(bestStart(matches, words.length) - LEAD, text.length - LENGTH / 2));
  const [from, to] = [cut + Number(text[cut] === " "), cutNear(text, cut + LENGTH)];
  const opening = from > 0 ? "…" : "";
  const shift = opening.length - from;
  const marks: Mark[] = [];
  for (const { start, end } of matches.filter(({ start }) => start >= from && start < to)) {
    const mark: Mark = [start + shift, Math.min(end, to) + shift];
    const last = marks.at(-1);
    if (last && mark[0] <= last[1]) last[1] = Math.max(last[1], mark[1]);
    else marks.push(mark);
  }
  return { context: opening + text.slice(from, to) + (to < text.length ? "…" : ""), marks };
}
