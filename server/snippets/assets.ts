import type { Deck } from "../deck/deck.ts";
import { findAll } from "../deck/walk.ts";
import { findRuntime, type RuntimeName } from "../protocol/runtimes.ts";
import { findRunnableCode } from "./snippet.ts";

/** These are large, so a static site or an exported file gets only those that its documents need. */
export type SnippetAsset = RuntimeName | "editor";

export function listSnippetAssets(deck: Deck): SnippetAsset[] {
  const isEditable = findAll(deck, "code").some(({ editable, program }) => editable || program !== undefined);
  const runtimes = findRunnableCode(deck).flatMap(({ language }) => findRuntime(language) ?? []);
  return [...new Set(runtimes), ...(isEditable ? (["editor"] as const) : [])];
}

/** Returns what a file under `-/static/` is a part of, or undefined if every page may need it. */
export function snippetAssetOf(path: string): string | undefined {
  return /^(?:runtimes\/(\w+)-|offline\/(editor)\.js$)/.exec(path)?.slice(1).join("");
}
