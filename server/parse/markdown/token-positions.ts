import type { Token } from "marked";
import type { Excerpt } from "../text/excerpt.ts";
import type { RuleMatch } from "./extension.ts";

/**
 * Calls `visit` with each token and its source text. A token usually starts where the last one ended, but marked
 * sometimes drops or adds white space, and the token is then searched for nearby.
 */
export function locateTokens<T extends Token>(
  tokens: readonly T[],
  text: Excerpt,
  visit: (token: T, source: Excerpt) => void,
): void {
  let cursor = 0;
  for (const token of tokens) {
    const { raw } = token;
    let found = text.slice(cursor, cursor + raw.length);
    if (found.text !== raw) {
      cursor = findNearby(text.text, raw.trimEnd(), cursor);
      found = text.slice(cursor, cursor + raw.length);
      if (found.text.trimEnd() !== raw.trimEnd()) found = found.withText(raw);
    }
    cursor += raw.length;
    visit(token, found);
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
