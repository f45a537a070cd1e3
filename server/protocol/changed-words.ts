import { diffArrays } from "diff";

export interface TextRange {
  from: number;
  to: number;
}

interface Word extends TextRange {
  text: string;
}

/** These bound the time that one listing takes. Lines beyond them get no marks. */
const [MAX_WORDS, MAX_CHANGED_WORDS] = [20_000, 200];
/** A removed line is compared with this many added ones. */
const MAX_CANDIDATES = 20;
/** Lines that share less than this are not versions of each other, and marks in them would only be noise. */
const MIN_SIMILARITY = 0.4;

const ideograph = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u.source;
const symbol = /\S[\p{M}\p{EMod}]*(?:\u200d\S\p{M}*)*/u.source;
const word = new RegExp(`(?:(?!${ideograph})[\\p{L}\\p{M}\\p{N}_])+|[-+*/%=<>!&|:^]+|${symbol}`, "gu");

function splitWords(line: string): Word[] {
  return Array.from(line.matchAll(word), ({ 0: text, index: from }) => ({ text, from, to: from + text.length }));
}

/** Returns the share of two lines' words that both have, in any order. A longer word counts for a little more. */
function similarity(before: Word[], after: Word[]): number {
  const weigh = (words: Word[]) => words.reduce((sum, { text }) => sum + Math.min(text.length, 3), 0);
  const counts = new Map<string, number>();
  for (const { text } of before) counts.set(text, (counts.get(text) ?? 0) + 1);
  const shared = after.filter(({ text }) => {
    const count = counts.get(text) ?? 0;
    counts.set(text, count - 1);
    return count > 0;
  });
  return (2 * weigh(shared)) / (weigh(before) + weigh(after) || 1);
}

/** Returns the ranges of a line's changed words. Neighbours become one range, with the space between them. */
function joinChanged(words: Word[], changed: ReadonlySet<Word>): TextRange[] {
  const ranges: TextRange[] = [];
  let open: TextRange | undefined;
  for (const each of words) {
    if (!changed.has(each)) open = undefined;
    else if (open) open.to = each.to;
    else {
      open = { from: each.from, to: each.to };
      ranges.push(open);
    }
  }
  return ranges;
}

/** Finds the words that differ between the removed and the added lines of one listing. */
export class ChangedWords {
  private wordsLeft = MAX_WORDS;

  /** Returns the ranges to mark in each removed line, and then in each added one. */
  find(removed: readonly string[], added: readonly string[]): TextRange[][] {
    if (added.length === 0 || this.wordsLeft < 0) return [];
    const [before, after] = [removed.map(splitWords), added.map(splitWords)];
    this.wordsLeft -= before.flat().length + after.flat().length;
    if (this.wordsLeft < 0) return [];

    const changed = new Set<Word>();
    let next = 0;
    for (const [index, line] of before.entries()) {
      const scores = after.slice(next, next + MAX_CANDIDATES).map((candidate) => similarity(line, candidate));
      const best = Math.max(MIN_SIMILARITY, ...scores);
      const partner = scores.includes(best) ? after[next + scores.indexOf(best)] : undefined;
      if (!partner || similarity(before[index + 1] ?? [], partner) > best) continue;
      next += scores.indexOf(best) + 1;
      const comparator = (one: Word, other: Word) => one.text === other.text;
      for (const change of diffArrays(line, partner, { comparator, maxEditLength: MAX_CHANGED_WORDS }) ?? []) {
        if (change.added || change.removed) for (const each of change.value) changed.add(each);
      }
    }
    return [...before, ...after].map((words) => joinChanged(words, changed));
  }
}
