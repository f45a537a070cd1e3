import type { Card } from "../../render/cards.ts";
import type { SearchDocument } from "../../search/results.ts";
import { datedCard, isListed } from "../listed.ts";
import { type ListedSnippet, programDigest } from "../search/digests.ts";
import { runnableCode } from "../snippets.ts";
import type { Desk } from "../workshop.ts";

/** All that the index keeps of a document. */
export interface Extract {
  card: Card;
  searchable: SearchDocument;
  /** Each with the digest of its program. */
  snippets: [string, ListedSnippet][];
}

/** Undefined for a draft, a redirect, or a file that is gone. */
export async function extract({ path }: { path: string }, desk: Desk): Promise<Extract | undefined> {
  const { searchableOf } = await import("../search/passages.ts");
  if (!desk.files.find(path)?.stats.isFile()) return undefined;
  const deck = await desk.deck(path);
  if (!isListed(deck)) return undefined;
  const card = datedCard(deck, desk.files);
  return {
    card,
    searchable: searchableOf(deck, card),
    snippets: runnableCode(deck).map(({ program, language, file }) => [programDigest(program), { language, file }]),
  };
}
