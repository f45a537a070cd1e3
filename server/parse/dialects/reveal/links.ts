import { rewriteLinks } from "../../../deck/links.ts";
import { encodePath, folderOf, foldersAbove, joinPath, linkedPath, nameOf, relativePath } from "../../../deck/paths.ts";
import type { DialectSlide, DialectSource } from "../reader.ts";

/**
 * Finds the file behind an address that only reveal-md has. It serves its folder at `_assets/` too, and builds
 * `NAME.html` from `NAME.md`.
 */
function findServedFile(url: string, { file, toolFiles }: DialectSource): string | undefined {
  const path = linkedPath(file, url);
  const exists = (each: string) => toolFiles.list(folderOf(each)).files.includes(nameOf(each));
  if (path === undefined || !/(^|\/)_assets\/|\.html$/.test(path) || exists(path)) return undefined;
  const asset = /(?:^|\/)_assets\/(.+)/.exec(path)?.[1];
  if (!asset) return [path.replace(/html$/, "md")].find(exists);
  return [...foldersAbove(file), ""].map((folder) => joinPath(folder, asset)).find(exists);
}

/**
 * Turns reveal.js's addresses into ours. `#/intro` names an anchor, and `#/2/1` a column and a row, which count from
 * `origin`. `isBelow` tells for each slide whether it stands under the one before.
 */
export function linkSlides(
  slides: readonly DialectSlide[],
  isBelow: readonly boolean[],
  origin: number,
  source: DialectSource,
): void {
  const columns: number[][] = [];
  let number = 0;
  for (const [index, { isHidden }] of slides.entries()) {
    if (!isBelow[index]) columns.push([]);
    if (!isHidden) columns.at(-1)?.push(++number);
  }
  const shown = columns.filter((column) => column.length > 0);
  const toSlide = (hash: string, own: number[][]) => {
    const [, column, row = origin, anchor] = /^#\/(?:(\d+)(?:\/(\d+))?|([^/]+))(?:\/.*)?$/.exec(hash) ?? [];
    const target = anchor ?? own[Number(column) - origin]?.[Number(row) - origin];
    return target === undefined ? undefined : `#${target}`;
  };
  const toAddress = (url: string) => {
    const path = findServedFile(url, source);
    if (path === undefined) return toSlide(url, shown);
    const hash = /#.*/s.exec(url)?.[0] ?? "";
    if (path === source.file) return toSlide(hash, shown) ?? "#1";
    // The columns of another deck are not known here, so such a link leads to its start.
    return (
      encodePath(relativePath(folderOf(source.file), path)) + (hash.startsWith("#/") ? (toSlide(hash, []) ?? "") : hash)
    );
  };
  for (const { children } of slides) rewriteLinks(children, ({ url }) => toAddress(url));
}
