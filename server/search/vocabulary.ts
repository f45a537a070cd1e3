import { likeness, likenesses, type QueryWord } from "./query.ts";

export interface Term {
  text: string;
  /** For each passage that has the word, one small integer: see `text-index.ts`. */
  postings: number[];
  /** How often it has come up in the passage that is being added. */
  count: number;
}

/** All the words of the index, filed by their first two letters so that a prefix or a typo looks at few of them. */
export class Vocabulary {
  private readonly terms = new Map<string, Term>();
  private readonly drawers = new Map<string, Map<string, Term[]>>();

  termFor(text: string): Term {
    return this.terms.get(text) ?? this.file({ text, postings: [], count: 0 });
  }

  /** The terms that a word of a query may stand for. */
  matches(word: QueryWord): { term: Term; likeness: number }[] {
    const found = [];
    const same = this.terms.get(word.text);
    if (!word.isPrefix && !word.forgivesTypo) return same ? [{ term: same, likeness: likenesses.same }] : [];
    // All that is in the drawers of so short a prefix starts with it.
    const takesAll = word.text.length <= 2;
    for (const drawer of this.drawersFor(word)) {
      for (const term of drawer ?? []) {
        const alike = takesAll && term !== same ? likenesses.prefix : likeness(word, term.text);
        if (alike > 0) found.push({ term, likeness: alike });
      }
    }
    return found;
  }

  /** A term that is left with no postings is forgotten. */
  rewrite(change: (postings: number[]) => number[]): void {
    const terms = [...this.terms.values()];
    this.terms.clear();
    this.drawers.clear();
    for (const term of terms) {
      term.postings = change(term.postings);
      if (term.postings.length > 0) this.file(term);
    }
  }

  private drawersFor({ text, forgivesTypo }: QueryWord): Iterable<Term[] | undefined> {
    const row = this.drawers.get(text.charAt(0));
    if (text.length === 1) return row?.values() ?? [];
    return [row?.get(text.charAt(1)), forgivesTypo ? this.withOtherStart(text) : undefined];
  }

  /** A typo in the first two letters leads to other drawers. Trying each spelling is quicker than going through them. */
  private withOtherStart(text: string): Term[] {
    const [first, second, third] = [text.charAt(0), text.charAt(1), text.charAt(2)];
    const starts = [second + third, first + third, second + first + third, first + third + second];
    for (const [letter, row] of this.drawers) {
      if (row.has(second)) starts.push(letter + second + third);
      if (row.has(first)) starts.push(letter + first + second + third);
    }
    for (const letter of this.drawers.get(first)?.keys() ?? []) {
      starts.push(first + letter + third, first + letter + second + third);
    }
    return starts.flatMap((start) => this.terms.get(start + text.slice(3)) ?? []);
  }

  private file(term: Term): Term {
    const [first, second] = [term.text.charAt(0), term.text.charAt(1)];
    const row = this.drawers.get(first) ?? new Map<string, Term[]>();
    const drawer = row.get(second) ?? [];
    drawer.push(term);
    this.drawers.set(first, row.set(second, drawer));
    this.terms.set(term.text, term);
    return term;
  }
}
