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
import { compareNames } from "../util/compare-names.ts";
import { isUnpublished, isUnpublishedFolder, listPublishedFolders } from "./drafts.ts";
import { findIntroductions } from "./introduction.ts";
import type { LoadContext } from "./load-context.ts";
import { isListedFolder } from "./walk.ts";

/** Says what the sender of a query may see. */
export interface Visibility {
  drafts: boolean;
  /** They may learn what a folder holds. */
  browse: boolean;
}

/** No page shows the text of a document that redirects, so that text is as private as a draft's. */
function isVisible(head: DeckHead, visibility: Visibility, content: LoadContext): boolean {
  return visibility.drafts || !(isUnpublished(head, content) || head.settings.redirect);
}

/** Lists a folder's subfolders and then its documents, each in the order of their names. */
async function listEntries(content: LoadContext, folder: string, visibility: Visibility): Promise<FolderEntry[]> {
  if (!visibility.browse || (!visibility.drafts && (await isUnpublishedFolder(folder, content)))) return [];
  const names = content.files.list(folder);
  const { folders, files } = names;
  const entries = (
    visibility.drafts ? folders.filter(isListedFolder) : await listPublishedFolders(folder, names, content)
  )
    .sort(compareNames)
    .map((name): FolderEntry => ({ name, kind: "folder", title: name }));
  for (const name of files.filter(documentKind).sort(compareNames)) {
    const head = await content.loadHead(joinPath(folder, name));
    if (head && isVisible(head, visibility, content)) entries.push({ name, kind: head.kind, title: titleText(head) });
  }
  return entries;
}

function selectEntry(entries: readonly FolderEntry[], selector: Step): FolderEntry | undefined {
  const findByName = (wanted: string, nameOfEntry: (entry: FolderEntry) => string) =>
    entries.find((entry) => normalizeName(nameOfEntry(entry)) === normalizeName(wanted));
  const findByIndex = (index: number | undefined) => {
    if (index !== 0) return entries[(index ?? 0) - 1];
    const [introduction] = findIntroductions(entries.map(({ name }) => name));
    return entries.find(({ name }) => name === introduction);
  };
  if (selector === "") return findByIndex(0);
  if (typeof selector === "number") return findByIndex(selector);
  return (
    entries.find(({ name }) => name === selector) ??
    findByName(selector.replace(/\/$/, ""), ({ name }) => name) ??
    findByName(selector, ({ name, kind }) => (kind === "folder" ? name : name.replace(/\.[^.]+$/, ""))) ??
    findByName(selector, ({ title }) => title) ??
    findByIndex(parseSelectorIndex(selector))
  );
}

function createMiss(folder: string, selector: Step, entries: readonly FolderEntry[]): QueryMiss {
  const names = entries.map(({ name }) => name);
  return new QueryMiss(folder ? `The folder ${folder}` : "The folder", selector, names);
}

/** Goes down one level for each selector, from a folder or document of the content root. Throws `QueryMiss`. */
export async function runQuery(
  content: LoadContext,
  path: string,
  selectors: readonly Step[],
  visibility: Visibility,
): Promise<Answer> {
  const [selector, ...rest] = selectors;
  const stats = content.files.find(path)?.stats;
  if (stats?.isDirectory() && (visibility.drafts || !(await isUnpublishedFolder(path, content)))) {
    const entries = await listEntries(content, path, visibility);
    if (selector === undefined) return { type: "folder", path, entries };
    const entry = selectEntry(entries, selector);
    if (!entry) throw createMiss(path, selector, entries);
    return runQuery(content, joinPath(path, entry.name), rest, visibility);
  }
  const deck = stats?.isFile() && documentKind(path) ? await content.loadDeck(path) : undefined;
  if (!deck || !isVisible(deck, visibility, content)) {
    throw createMiss(folderOf(path), nameOf(path), await listEntries(content, folderOf(path), visibility));
  }
  if (selector === undefined) return { type: "document", deck };
  return { type: "section", deck, section: findSection(deck, selector, ...rest) };
}
