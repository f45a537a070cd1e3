import { type DeckHead, documentKind } from "../deck/deck.ts";
import { folderOf, joinPath, nameOf } from "../deck/paths.ts";
import { titleText } from "../deck/plain-text.ts";
import {
  type Answer,
  type FolderEntry,
  findSection,
  normalizeName,
  parseSelectorIndex,
  QueryMiss,
  type Step,
} from "../deck/query.ts";
import { isListedFolder } from "./jobs/folder.ts";
import type { Desk } from "./workshop.ts";

/** What the one who asks may see. */
export interface Sight {
  drafts: boolean;
  /** Whether they may learn what a folder holds. */
  browse: boolean;
}

/** A document that redirects is shown by no page, so it is kept as a draft is. */
function isVisible({ settings }: DeckHead, sight: Sight): boolean {
  return sight.drafts || !(settings.draft || settings.redirect);
}

/** Folders, then documents, each by name. */
async function entriesOf(desk: Desk, folder: string, sight: Sight): Promise<FolderEntry[]> {
  if (!sight.browse) return [];
  const { folders, files } = desk.files.list(folder);
  const inOrder = (names: string[]) => names.toSorted(new Intl.Collator("en", { numeric: true }).compare);
  const entries = inOrder(folders.filter(isListedFolder)).map(
    (name): FolderEntry => ({ name, kind: "folder", title: name }),
  );
  for (const name of inOrder(files.filter(documentKind))) {
    const head = await desk.head(joinPath(folder, name));
    if (head && isVisible(head, sight)) entries.push({ name, kind: head.kind, title: titleText(head) });
  }
  return entries;
}

function entryAt(entries: readonly FolderEntry[], step: Step): FolderEntry | undefined {
  const named = (wanted: string, nameOfEntry: (entry: FolderEntry) => string) =>
    entries.find((entry) => normalizeName(nameOfEntry(entry)) === normalizeName(wanted));
  const index = parseSelectorIndex(step);
  const introduction = () => named("index.md", ({ name }) => name) ?? named("readme.md", ({ name }) => name);
  const counted = () => (index === 0 ? introduction() : entries[(index ?? 0) - 1]);
  if (step === "") return introduction();
  if (typeof step === "number") return counted();
  return (
    entries.find(({ name }) => name === step) ??
    named(step.replace(/\/$/, ""), ({ name }) => name) ??
    named(step, ({ name, kind }) => (kind === "folder" ? name : name.replace(/\.[^.]+$/, ""))) ??
    named(step, ({ title }) => title) ??
    counted()
  );
}

function missIn(folder: string, step: Step, entries: readonly FolderEntry[]): QueryMiss {
  const names = entries.map(({ name }) => name);
  return new QueryMiss(folder ? `The folder ${folder}` : "The folder", step, names);
}

/** Follows the steps from a folder or document of the content root. Throws `QueryMiss`. */
export async function descend(desk: Desk, path: string, steps: readonly Step[], sight: Sight): Promise<Answer> {
  const [step, ...rest] = steps;
  const stats = desk.files.find(path)?.stats;
  if (stats?.isDirectory()) {
    const entries = await entriesOf(desk, path, sight);
    if (step === undefined) return { type: "folder", path, entries };
    const entry = entryAt(entries, step);
    if (!entry) throw missIn(path, step, entries);
    return descend(desk, joinPath(path, entry.name), rest, sight);
  }
  const deck = stats && documentKind(path) ? await desk.deck(path) : undefined;
  if (!deck || !isVisible(deck, sight)) {
    throw missIn(folderOf(path), nameOf(path), await entriesOf(desk, folderOf(path), sight));
  }
  if (step === undefined) return { type: "document", deck };
  return { type: "section", deck, section: findSection(deck, step, ...rest) };
}
