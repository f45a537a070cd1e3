import { createHash } from "node:crypto";
import type { Snippet } from "../snippets.ts";

export type ListedSnippet = Omit<Snippet, "program">;

/** Of the code units, since UTF-8 would make all lone surrogates alike. */
export function programDigest(program: string): string {
  return createHash("sha256").update(program, "utf16le").digest("base64");
}
