import { rewriteLinks } from "../../deck/links.ts";
import { folderOf, linkedPath, nameOf, rebaseUrl } from "../../deck/paths.ts";
import type { ParseState } from "../state.ts";

/**
 * Makes the links of included files work from this document. A link is relative to the file that has it, but mmark has
 * it relative to the book, which is tried next. It runs after `restore-ranges`, which says what file each is from.
 */
export function rebaseIncludedLinks({ deck, long, options: { toolFiles } }: ParseState): void {
  if (!long?.mayInclude) return;
  const book = long.book?.file ?? deck.file;
  const exists = (path = "") => toolFiles?.list(folderOf(path)).files.includes(nameOf(path));
  rewriteLinks(deck, ({ url, range: { file = deck.file } }) => {
    if (url.startsWith("/") || !linkedPath(file, url)) return url;
    const isFromBook =
      folderOf(file) !== folderOf(book) && !exists(linkedPath(file, url)) && exists(linkedPath(book, url));
    return rebaseUrl(url, isFromBook ? book : file, deck.file);
  });
}
