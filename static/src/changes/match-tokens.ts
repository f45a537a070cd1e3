import { diffArrays } from "diff";

export interface LineToken {
  text: string;
  /** Tokens with the same number stand on one line. */
  line: number;
}

/** Beyond this, the comparison would hold up the step, and the pieces have little in common anyway. */
const MAX_CHANGED_TOKENS = 600;

function groupByLine<Token extends LineToken>(tokens: readonly Token[]): { text: string; tokens: Token[] }[] {
  const lines = new Map<number, Token[]>();
  for (const token of tokens) lines.set(token.line, [...(lines.get(token.line) ?? []), token]);
  return Array.from(lines.values(), (line) => ({ text: line.map(({ text }) => text).join(" "), tokens: line }));
}

/** Pairs the items that two lists have in the same order. */
function pairInOrder<Item extends { text: string }>(before: Item[], after: Item[]): [Item, Item][] {
  const comparator = (one: Item, other: Item) => one.text === other.text;
  const changes = diffArrays(before, after, { comparator, maxEditLength: MAX_CHANGED_TOKENS });
  if (!changes) return [];
  const changed = new Set(changes.flatMap(({ added, removed, value }) => (added || removed ? value : [])));
  const kept = before.filter((item) => !changed.has(item));
  return after.filter((item) => !changed.has(item)).map((item, index) => [kept[index] ?? item, item]);
}

/** Pairs words wherever they stand. Punctuation is left out, since it would fly about for no reason. */
function pairMoved<Item extends { text: string }>(before: Item[], after: Item[]): [Item, Item][] {
  const unused = before.filter(({ text }) => /[\p{L}\p{N}]/u.test(text));
  return after.flatMap((item) => {
    const index = unused.findIndex(({ text }) => text === item.text);
    return index < 0 ? [] : unused.splice(index, 1).map((match): [Item, Item] => [match, item]);
  });
}

/** Maps each token of the new code to the one of the old code that it comes from. Whole lines are matched first. */
export function matchTokens<Token extends LineToken>(before: Token[], after: Token[]): Map<Token, Token> {
  const origins = new Map<Token, Token>();
  const listUnmatched = (): [Token[], Token[]] => {
    const used = new Set(origins.values());
    return [before.filter((token) => !used.has(token)), after.filter((token) => !origins.has(token))];
  };
  for (const pair of [pairInOrder, pairMoved]) {
    const [old, fresh] = listUnmatched();
    for (const [from, to] of pair(groupByLine(old), groupByLine(fresh))) {
      for (const [index, token] of to.tokens.entries()) origins.set(token, from.tokens[index] ?? token);
    }
  }
  for (const pair of [pairInOrder, pairMoved]) for (const [from, to] of pair(...listUnmatched())) origins.set(to, from);
  return origins;
}
