import { type QueryWord, similarities, similarity } from "./query.ts";

/** A long slice of a string keeps all of that string in memory, and a copy does not. */
function detach(text: string): string {
  return text.length < 13 ? text : text.split("").join("");
}

/** Numbers the terms of the index, and holds them in buckets by their first two letters, so that a prefix or typo search visits few. */
export class Vocabulary {
  /** The text of each term, by its number. */
  readonly texts: string[] = [];
  private readonly terms = new Map<string, number>();
  private readonly buckets = new Map<string, Map<string, number[]>>();

  ensureTerm(text: string): number {
    return this.terms.get(text) ?? this.insert(detach(text));
  }

  /** Returns the terms that a word of a query matches. */
  findMatches(word: QueryWord): { term: number; similarity: number }[] {
    const found = [];
    const same = this.terms.get(word.text);
    if (!word.isPrefix && !word.allowsTypo)
      return same !== undefined ? [{ term: same, similarity: similarities.same }] : [];
    // Every term in the buckets of a prefix of one or two letters starts with that prefix.
    const matchesWholeBucket = word.text.length <= 2;
    for (const bucket of this.findBuckets(word)) {
      for (const term of bucket ?? []) {
        const score =
          matchesWholeBucket && term !== same ? similarities.prefix : similarity(word, this.texts[term] ?? "");
        if (score > 0) found.push({ term, similarity: score });
      }
    }
    return found;
  }

  private findBuckets({ text, allowsTypo }: QueryWord): Iterable<number[] | undefined> {
    const bySecondLetter = this.buckets.get(text.charAt(0));
    if (text.length === 1) return bySecondLetter?.values() ?? [];
    return [bySecondLetter?.get(text.charAt(1)), allowsTypo ? this.findEarlyTypoTerms(text) : undefined];
  }

  /** Finds terms that differ in the first two letters. Trying each spelling is faster than scanning their buckets. */
  private findEarlyTypoTerms(text: string): number[] {
    const [first, second, third] = [text.charAt(0), text.charAt(1), text.charAt(2)];
    const starts = [second + third, first + third, second + first + third, first + third + second];
    for (const [letter, bySecondLetter] of this.buckets) {
      if (bySecondLetter.has(second)) starts.push(letter + second + third);
      if (bySecondLetter.has(first)) starts.push(letter + first + second + third);
    }
    for (const letter of this.buckets.get(first)?.keys() ?? []) {
      starts.push(first + letter + third, first + letter + second + third);
    }
    return starts.flatMap((start) => this.terms.get(start + text.slice(3)) ?? []);
  }

  private insert(text: string): number {
    const term = this.texts.push(text) - 1;
    const [first, second] = [text.charAt(0), text.charAt(1)];
    const bySecondLetter = this.buckets.get(first) ?? new Map<string, number[]>();
    const bucket = bySecondLetter.get(second) ?? [];
    bucket.push(term);
    this.buckets.set(first, bySecondLetter.set(second, bucket));
    this.terms.set(text, term);
    return term;
  }
}
