import { distance } from "fastest-levenshtein";

/** Returns the candidates of which the word may be a misspelling, closest first. */
export function findSimilar(word: string, candidates: Iterable<string>): string[] {
  const lowerCase = word.toLowerCase();
  const maxDistance = Math.max(2, Math.floor(lowerCase.length / 4));
  return [...candidates]
    .filter((candidate) => Math.abs(candidate.length - lowerCase.length) <= maxDistance)
    .map((candidate) => ({ candidate, edits: distance(lowerCase, candidate.toLowerCase()) }))
    .filter(({ edits }) => edits <= maxDistance && edits < lowerCase.length)
    .sort((a, b) => a.edits - b.edits)
    .map(({ candidate }) => candidate);
}

/** Returns a hint that names the closest candidate, or undefined if none is close. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const [best] = findSimilar(word, candidates);
  return best === undefined ? undefined : `Did you mean ${best}?`;
}
