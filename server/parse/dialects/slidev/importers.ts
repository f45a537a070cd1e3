// A file that a deck imports can also be requested by itself. As an article it would be sent with its notes.
import { folderOf, foldersAbove, joinPath } from "../../../deck/paths.ts";
import type { DialectSource } from "../reader.ts";

const MAX_FILES = 200;
const frontMatterWithSource =
  /^---.*\n((?:(?!---).*\n){0,40}?src: *["']?([^\n"'#]+\.md)\b.*\n(?:(?!---).*\n){0,40})---/gm;
/** Few articles have either of these, so few pay for a look at every file around them. */
const privatePart = /-->\s*(\n---|$)|\n(hide|disabled): *true/;

/**
 * Tells whether a Slidev deck in a file's folder or above it imports that file, directly or not. It is `hidden` if
 * each such import is hidden.
 */
export function findImport({ file, text, toolFiles }: DialectSource): "shown" | "hidden" | undefined {
  const listDecks = (folder: string) =>
    privatePart.test(text.text) ? toolFiles.list(folder).files.filter((name) => name.endsWith(".md")) : ["slides.md"];
  const decks = [...foldersAbove(file), ""].flatMap((folder) =>
    listDecks(folder)
      .slice(0, MAX_FILES)
      .map((name) => joinPath(folder, name)),
  );
  const visited = new Set<string>();
  const imports: { importer: string; path: string; isHidden: boolean }[] = [];
  const follow = (importer: string, root: string) => {
    if (visited.has(importer) || importer === file) return;
    visited.add(importer);
    for (const [, values = "", name = ""] of toolFiles.read(importer)?.matchAll(frontMatterWithSource) ?? []) {
      const path = joinPath(name.startsWith("/") ? root : folderOf(importer), name);
      imports.push({ importer, path, isHidden: /^(hide|disabled): *true/m.test(values) });
      if (visited.size < MAX_FILES * 5) follow(path, root);
    }
  };
  for (const deck of decks) follow(deck, folderOf(deck));
  const isShown = (path: string, seen: Set<string>): boolean => {
    if (seen.has(path)) return false;
    seen.add(path);
    const own = imports.filter((each) => each.path === path);
    return own.length === 0 || own.some(({ importer, isHidden }) => !isHidden && isShown(importer, seen));
  };
  if (!imports.some(({ path }) => path === file)) return undefined;
  return isShown(file, new Set()) ? "shown" : "hidden";
}
