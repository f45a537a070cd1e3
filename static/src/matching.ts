/** For each item of an old list, this holds its index in a new list, or undefined if it is gone. */
export type Matches = (number | undefined)[];

/** One way to tell that an old item and a new one are the same. */
export interface MatchRule<Item> {
  /** Only items with equal keys are paired. An item whose key is undefined is left for later rules. */
  key(item: Item): unknown;
  /** Ranks the pairs that share a key, highest first. A pair with a negative score is never made. */
  score?(old: Item, fresh: Item): number;
}

/** Beyond this many possible pairs, ranking them would stall the page, so they are paired in order. */
const MAX_RANKED_PAIRS = 20_000;

function groupIndexes<Item>(items: readonly Item[], keyOf: (item: Item, index: number) => unknown) {
  const groups = new Map<unknown, number[]>();
  for (const [index, item] of items.entries()) {
    const key = keyOf(item, index);
    if (key !== undefined) groups.get(key)?.push(index) ?? groups.set(key, [index]);
  }
  return groups;
}

/** Returns where an item would be if it had moved with its nearest matched neighbour on one side. */
function predictIndex(matches: Matches, index: number, direction: 1 | -1, freshLength: number): number {
  let neighbour = index + direction;
  while (neighbour in matches && matches[neighbour] === undefined) neighbour += direction;
  return (matches[neighbour] ?? (direction < 0 ? -1 : freshLength)) + index - neighbour;
}

/**
 * Pairs the items of two versions of a list. The rules go from the surest to the weakest, and each sees only what the
 * earlier ones left. Items that a rule cannot tell apart are told apart by their neighbours.
 */
export function matchItems<Item>(before: readonly Item[], after: readonly Item[], rules: MatchRule<Item>[]): Matches {
  const matches: Matches = before.map(() => undefined);
  const taken = new Set<number>();
  const pair = (from: number, to: number | undefined) => {
    if (to === undefined || matches[from] !== undefined || taken.has(to)) return;
    matches[from] = to;
    taken.add(to);
  };

  for (const rule of rules) {
    const scoreOf = (from: number, to: number) => rule.score?.(before[from] as Item, after[to] as Item) ?? 0;
    const pairInOrder = (olds: number[], news: number[]) => {
      for (const [at, to] of news.entries()) {
        const from = olds[at];
        if (from !== undefined && scoreOf(from, to) >= 0) pair(from, to);
      }
    };
    const oldGroups = groupIndexes(before, (item, at) => (matches[at] === undefined ? rule.key(item) : undefined));
    const newGroups = groupIndexes(after, (item, at) => (taken.has(at) ? undefined : rule.key(item)));
    const unclear: [number[], number[]][] = [];
    for (const [key, olds] of oldGroups) {
      const news = newGroups.get(key) ?? [];
      const isClear = olds.length === news.length && (olds.length === 1 || !rule.score);
      if (isClear || olds.length * news.length > MAX_RANKED_PAIRS) pairInOrder(olds, news);
      else if (news.length > 0) unclear.push([olds, news]);
    }
    for (const [olds, news] of unclear) {
      const pairs = olds.flatMap((from) => {
        const [low, high] = [predictIndex(matches, from, -1, 0), predictIndex(matches, from, 1, after.length)];
        return news.map((to) => ({
          from,
          to,
          score: scoreOf(from, to),
          distance: Math.abs(to - low) + Math.abs(to - high),
        }));
      });
      pairs.sort((one, other) => other.score - one.score || one.distance - other.distance);
      for (const { from, to, score } of pairs) if (score >= 0) pair(from, to);
    }
  }
  return matches;
}

/** Returns the share of their words that two texts have in common, from 0 to 1. */
export function similarity(one: string, other: string): number {
  const wordsOf = (text: string) => new Set(text.match(/[\p{L}\p{N}_]+/gu));
  const [words, otherWords] = [wordsOf(one), wordsOf(other)];
  const shared = [...words].filter((word) => otherWords.has(word)).length;
  return shared && (2 * shared) / (words.size + otherWords.size);
}
