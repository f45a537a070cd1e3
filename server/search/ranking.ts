import type { Searchable } from "./results.ts";
import type { Filed, Scores } from "./text-index.ts";

export interface Candidate {
  document: Searchable;
  /** An index into the document's passages, or -1 for its header. */
  passage: number;
  score: number;
}

const HEADER_BOOST = 1.5;
/** The share of a header's score that its passages get. */
const INHERITED = 0.25;
/** One document must not fill the page: its best passage counts in full, the next two less, and no more at all. */
const shares = [1, 0.6, 0.45];

export const byScore = (a: Candidate, b: Candidate) => b.score - a.score;

/** Counts all hits and keeps the best. A common word has tens of thousands, so the rest are never made into objects. */
export class Ranking {
  total = 0;
  private readonly wanted: number;
  private readonly kept: Candidate[] = [];
  /** What scores no more than this is not among the best. */
  private floor = 0;
  /** The best of the document in hand, in order. */
  private readonly leaders = shares.map(() => ({ passage: 0, score: 0 }));

  constructor(wanted: number) {
    this.wanted = wanted;
  }

  /** A passage is found when it has some word of the query, and each other is in it or in its document's header. */
  consider({ document, header, size }: Filed, { sums, masks }: Scores, allWords: number): void {
    const inHeader = masks[header] ?? 0;
    const headerScore = sums[header] ?? 0;
    let count = 0;
    if (inHeader === allWords) this.lead(count++, -1, headerScore * HEADER_BOOST);
    // The header and the first passage open the same place, so only one of them is a hit.
    for (let offset = 1 + count; offset < size; offset++) {
      const mask = masks[header + offset] ?? 0;
      if (mask === 0 || (mask | inHeader) !== allWords) continue;
      this.lead(count++, offset - 1, (sums[header + offset] ?? 0) + headerScore * INHERITED);
    }
    for (let rank = 0; rank < count; rank++) {
      const leader = this.leaders[rank];
      if (!leader) break;
      this.total++;
      const score = leader.score * (shares[rank] ?? 0);
      if (score > this.floor) this.kept.push({ document, passage: leader.passage, score });
    }
    if (this.kept.length > 2 * this.wanted) this.floor = this.best().at(-1)?.score ?? 0;
  }

  best(): Candidate[] {
    this.kept.sort(byScore).splice(this.wanted);
    return this.kept;
  }

  /** Puts a passage among the leaders, when `count` have come before it. */
  private lead(count: number, passage: number, score: number): void {
    for (let rank = Math.min(count, shares.length); rank >= 0; rank--) {
      const place = this.leaders[rank];
      const above = rank > 0 ? this.leaders[rank - 1] : undefined;
      const movesUp = above !== undefined && score > above.score;
      if (place) {
        place.passage = movesUp ? above.passage : passage;
        place.score = movesUp ? above.score : score;
      }
      if (!movesUp) return;
    }
  }
}
