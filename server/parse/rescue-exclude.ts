import { findSimilar } from "../deck/suggestions.ts";

/** A key and its value, which goes on until the next key or table. */
const entry = /^[ \t]*["']?([\w-]+)["']?[ \t]*[=:：](.*(?:\n(?!\s*(?:[\w-]+\s*=|\[[\w.]+\])).*)*)/gm;
/** An editor may have curled the quotation marks, and an author may have left out one or both. */
const token = /#.*|["“”]([^"“”\n\],]+(?:\][^"“”\n,]*(?=["“”]))?)["“”]?|['‘’]([^'‘’\n,]+)['‘’]?|([^\s,[\]"'“”‘’]+)/g;

const meansExclude = (key: string) => /^e/i.test(key) && findSimilar(key, ["exclude"]).length > 0;

/** A slip in `present.toml` must not publish what it excludes, so this picks the patterns out of the text. */
export function rescueExclude(text: string): string[] {
  return [...text.matchAll(entry)]
    .flatMap(([, key = "", value = ""]) => (meansExclude(key) ? [...value.matchAll(token)] : []))
    .flatMap(([, double, single, bare]) => double ?? single ?? bare ?? []);
}
