import type { ParseState } from "../state.ts";

/**
 * Lets each syntax extension change the finished tree, for example to attach a caption to its table. It runs before
 * `anchors`, because a transform may give a heading an id or change its text.
 */
export function runTransforms({ rules, deck }: ParseState): void {
  for (const { transform } of rules) transform?.(deck);
}
