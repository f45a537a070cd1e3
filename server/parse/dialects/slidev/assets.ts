import { encodePath, folderOf, foldersAbove, joinPath, linkedPath, nameOf, relativePath } from "../../../deck/paths.ts";
import type { DialectSource } from "../reader.ts";

/**
 * Returns the URL, from the deck, of what a URL in the file `from` names, or undefined to leave it. Slidev serves
 * `public/` and the project's folder at `/`, so such a URL changes only where one of them has the file.
 */
export function resolveAsset(url: string, from: string, { file, toolFiles }: DialectSource): string | undefined {
  const slide = /^\/?(\d+)$/.exec(url)?.[1];
  if (slide) return `#${slide}`;
  const path = linkedPath(from, url);
  if (path === undefined) return undefined;
  const inProject = (linkedPath("", url) ?? "").replace(/^(\.\.\/)+/, "");
  const projects = [...foldersAbove(file), ""];
  const served = projects.flatMap((folder) => [joinPath(folder, `public/${inProject}`), joinPath(folder, inProject)]);
  const exists = (each: string) => toolFiles.list(folderOf(each)).files.includes(nameOf(each));
  const found = url.startsWith("/") ? served.find(exists) : ([path, ...served].find(exists) ?? path);
  if (found === undefined || (found === path && from === file)) return undefined;
  return encodePath(relativePath(folderOf(file), found)) + (/[?#].*/s.exec(url)?.[0] ?? "");
}
