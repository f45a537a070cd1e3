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

/** Returns the closest candidate, however far it is. One that contains the word comes before one that does not. */
export function findNearest(word: string, candidates: readonly string[]): string | undefined {
  const lowerCase = word.toLowerCase();
  const containing = candidates.filter((candidate) => candidate.toLowerCase().includes(lowerCase));
  const edits = (candidate: string) => distance(lowerCase, candidate.toLowerCase());
  return (containing.length > 0 ? containing : candidates).toSorted((a, b) => edits(a) - edits(b))[0];
}
