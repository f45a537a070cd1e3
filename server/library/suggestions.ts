import { findSimilar } from "../deck/suggestions.ts";

const MOST_SUGGESTIONS = 5;

function stem(path: string): string {
  return /([^/]*?)(\.[^./]*)?\/?$/.exec(path)?.[1]?.toLowerCase() ?? "";
}

/** The paths that a missing one may be a slip for: alike as a whole, alike in name, or starting the same. */
export function suggestPaths(missing: string, paths: readonly string[]): string[] {
  if (missing.length > 200) return [];
  const wanted = stem(missing);
  const stems = paths.map(stem);
  const alike = findSimilar(wanted, new Set(stems)).slice(0, MOST_SUGGESTIONS);
  const byName = alike.flatMap((name) => paths.filter((_, index) => stems[index] === name));
  const byPath = findSimilar(missing, paths).filter((path) => byName.includes(path) || path.endsWith("/"));
  const byPart = wanted.length >= 3 ? paths.filter((_, index) => stems[index]?.includes(wanted)) : [];
  return [...new Set([...byPath, ...byName, ...byPart])].slice(0, MOST_SUGGESTIONS);
}
