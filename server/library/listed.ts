import { type DeckHead, documentKind } from "../deck/deck.ts";
import { joinPath } from "../deck/paths.ts";
import { type Card, cardOf } from "../render/cards.ts";
import type { TrackedFiles } from "./tracked-files.ts";

/** Someone may start the server in their home folder. */
const MOST_FOLDERS = 10_000;

export function isListedFolder(name: string): boolean {
  return !name.startsWith("_");
}

/** Whether listings lead into a folder of this name from afar, as the catalogue and search do. */
export function isWalkedFolder(name: string): boolean {
  return isListedFolder(name) && name !== "node_modules";
}

export function isListed({ settings }: DeckHead): boolean {
  return !settings.draft && !settings.redirect;
}

/** Each folder that listings lead to, nearest the root first, with the paths of its documents, drafts too. */
export function* listedFolders(files: TrackedFiles): Generator<{ folder: string; documents: string[] }> {
  const waiting = [""];
  const seen = new Set<string | undefined>([undefined]);
  for (const folder of waiting) {
    // Links may lead in a circle.
    const real = files.find(folder)?.realPath;
    if (seen.has(real) || seen.size > MOST_FOLDERS) continue;
    seen.add(real);
    const { folders, files: names } = files.list(folder);
    for (const name of folders.filter(isWalkedFolder)) waiting.push(joinPath(folder, name));
    yield { folder, documents: names.filter(documentKind).map((name) => joinPath(folder, name)) };
  }
}

/** A card that has a time, so that it can stand among the latest and in a feed. */
export function datedCard(head: DeckHead, files: TrackedFiles): Card {
  const card = cardOf(head);
  return card.date?.time ? card : { ...card, changed: files.find(head.file)?.stats.mtime.toISOString() };
}
