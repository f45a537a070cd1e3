import type { Token } from "marked";
import type { Excerpt } from "../text/excerpt.ts";
import type { RuleMatch } from "./extension.ts";

/**
 * Pairs each token with its source text. A token usually starts where the last one ended, but marked sometimes drops or
 * adds white space, and the token is then searched for nearby.
 */
export function* locateTokens<T extends Token>(tokens: readonly T[], text: Excerpt, from = 0): Generator<[T, Excerpt]> {
  let cursor = from;
  for (const token of tokens) {
    const start = text.text.startsWith(token.raw, cursor) ? cursor : findNearby(text.text, token.raw.trimEnd(), cursor);
    const found = text.slice(start, start + token.raw.length);
    cursor = start + token.raw.length;
    yield [token, found.text.trimEnd() === token.raw.trimEnd() ? found : found.withText(token.raw)];
  }
}

/** Searches from just before the cursor to a little after it, so that a miss costs no scan of the whole text. */
function findNearby(text: string, raw: string, cursor: number): number {
  const from = Math.max(0, cursor - 2);
  const found = text.slice(from, cursor + raw.length + 200).indexOf(raw);
  return found < 0 ? cursor : from + found;
}

export function createRuleMatch(match: RegExpExecArray, whole: Excerpt): RuleMatch {
  const source = whole.trimEnd();
  const group = (index: number) => source.slice(...(match.indices?.[index] ?? [0, 0]));
  return { source, group, groups: Array.from(match, (text) => text ?? "") };
}
