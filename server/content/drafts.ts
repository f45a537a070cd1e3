import { type DeckHead, documentKind } from "../deck/deck.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import type { LoadContext } from "./load-context.ts";
import type { FolderNames } from "./tracked-files.ts";
import { isCatalogFolder, isListedFolder, walkFolders } from "./walk.ts";

/** Looking for a published document stops after this many folders, as in a large tree of source code. */
const MAX_FOLDERS = 200;

/** Says whether only presenters may see a document: it is a draft, or it is excluded from the library. */
export function isUnpublished({ file, settings }: DeckHead, content: LoadContext): boolean {
  return settings.draft || content.isExcluded(file);
}

/** Even a folder's name can give a secret away, so one that has drafts and no published document is hidden too. */
export async function isUnpublishedFolder(start: string, content: LoadContext): Promise<boolean> {
  const { files, exclusions } = content;
  if (start === "") return false;
  if (exclusions.ofFolder(start)) return true;
  let [hasDraft, count] = [false, 0];
  for (const { files: paths } of walkFolders(files, { start, enters: (_, path) => !exclusions.ofFolder(path) })) {
    for (const path of paths.filter(documentKind)) {
      if (!exclusions.ofFile(path) && !(await content.isDraft(path))) return false;
      hasDraft = true;
    }
    if (++count >= MAX_FOLDERS) break;
  }
  // A folder without documents, such as one of pictures, goes with the folder around it.
  return hasDraft || (count < MAX_FOLDERS && isUnpublishedFolder(folderOf(start), content));
}

/** Says whether a folder, or one under it, has a document. A README only describes what is beside it. */
export function holdsDocuments(start: string, { files, exclusions }: LoadContext): boolean {
  const enters = (name: string, path: string) => isListedFolder(name) && !exclusions.ofFolder(path);
  let count = 0;
  for (const { files: paths } of walkFolders(files, { start, enters })) {
    if (paths.some((path) => documentKind(path) && !/(^|\/)readme\.md$/i.test(path))) return true;
    if (++count >= MAX_FOLDERS) break;
  }
  return false;
}

/** Says whether a folder is only a link to one that lists show under its own name. */
function isListedElsewhere(path: string, { files, exclusions }: LoadContext): boolean {
  const realPath = files.find(path)?.realPath;
  return realPath !== undefined && isCatalogFolder(realPath) && !exclusions.ofFolder(realPath);
}

/** Returns the names of the subfolders that lists may show. */
export async function listPublishedFolders(
  folder: string,
  { folders, links }: FolderNames,
  content: LoadContext,
): Promise<string[]> {
  const names: string[] = [];
  for (const name of folders.filter(isListedFolder)) {
    const path = joinPath(folder, name);
    if (links.includes(name) && isListedElsewhere(path, content)) continue;
    if (!(await isUnpublishedFolder(path, content))) names.push(name);
  }
  return names;
}
