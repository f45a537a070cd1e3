import { findSimilar } from "../deck/suggestions.ts";

const MAX_SUGGESTIONS = 5;
const MAX_PATH_LENGTH = 200;

/** Returns the last name of a path, in lower case and without its extension. */
function stemOf(path: string): string {
  const name = path.slice(path.lastIndexOf("/", path.length - 2) + 1).replace(/\/$/, "");
  return name.replace(/\.[^.]*$/, "").toLowerCase();
}

/** Returns the paths that someone may have meant: those alike as a whole, alike in name, or holding the name. */
export function suggestPaths(missing: string, paths: readonly string[]): string[] {
  if (missing.length > MAX_PATH_LENGTH) return [];
  const wanted = stemOf(missing);
  const stems = paths.map(stemOf);
  const similarStems = findSimilar(wanted, new Set(stems)).slice(0, MAX_SUGGESTIONS);
  const byName = new Set(similarStems.flatMap((stem) => paths.filter((_, index) => stems[index] === stem)));
  const byPath = findSimilar(missing, [...byName, ...paths.filter((path) => path.endsWith("/"))]);
  const byPart = wanted.length >= 3 ? paths.filter((_, index) => stems[index]?.includes(wanted)) : [];
  return [...new Set([...byPath, ...byName, ...byPart])].slice(0, MAX_SUGGESTIONS);
}
