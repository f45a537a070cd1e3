import { type Deck, documentKind } from "../deck/deck.ts";

interface Publication {
  isDraft(file: string): Promise<boolean>;
  isExcluded(file: string): boolean;
}

/** An included document is served by itself too, which the author of a private book would hardly expect. */
export async function warnOfPublishedChapters(deck: Deck, included: Set<string>, content: Publication): Promise<void> {
  const { file, settings, range } = deck;
  if (!settings.draft && !content.isExcluded(file)) return;
  for (const path of included) {
    if (!documentKind(path) || content.isExcluded(path) || (await content.isDraft(path))) continue;
    const message = `Viewers cannot open this document, but they can open ${path}, which it includes.`;
    deck.warnings = [...(deck.warnings ?? []), { file, range: { start: range.start, end: range.start }, message }];
  }
}
