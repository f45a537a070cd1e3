import type { Searchable } from "./results.ts";
import type { IndexedDocument, PassageScores } from "./text-index.ts";

export interface RankedPassage {
  document: Searchable;
  /** Indexes the document's passages. It is -1 for the document's header. */
  passage: number;
  score: number;
}

/** Has the last word on a passage that has all the words. `passage` is -1 for the header. */
export type PassageFilter = (document: Searchable, passage: number) => boolean;

const HEADER_BOOST = 1.5;
/** Each passage also gets this share of its header's score. */
const HEADER_SHARE = 0.25;
/** A document gives at most three hits, with falling weights, so that one document cannot fill the page. */
const rankWeights = [1, 0.6, 0.45];

export const compareByScore = (a: RankedPassage, b: RankedPassage) => b.score - a.score;

/** Counts all hits and keeps the best. A common word has tens of thousands, so no objects are created for the rest. */
export class Ranking {
  total = 0;
  private readonly limit: number;
  private readonly accepts: PassageFilter | undefined;
  private readonly candidates: RankedPassage[] = [];
  /** A passage must score above this to be among the best. */
  private threshold = 0;
  /** Holds the best passages of the current document, in order. Its objects are reused. */
  private readonly topPassages = rankWeights.map(() => ({ passage: 0, score: 0 }));

  constructor(limit: number, accepts?: PassageFilter) {
    this.limit = limit;
    this.accepts = accepts;
  }

  /**
   * Ranks a document's passages. One matches if it has a word of the query, and it or the header has all the others.
   */
  addDocument({ document, header, size }: IndexedDocument, { sums, masks }: PassageScores, allWords: number): void {
    const inHeader = masks[header] ?? 0;
    const headerScore = sums[header] ?? 0;
    let count = 0;
    if (inHeader === allWords && this.accepts?.(document, -1) !== false)
      this.insertTopPassage(count++, -1, headerScore * HEADER_BOOST);
    // The header and the first passage open the same place, so only one of them is a hit.
    for (let offset = 1 + count; offset < size; offset++) {
      const mask = masks[header + offset] ?? 0;
      if (mask === 0 || (mask | inHeader) !== allWords || this.accepts?.(document, offset - 1) === false) continue;
      this.insertTopPassage(count++, offset - 1, (sums[header + offset] ?? 0) + headerScore * HEADER_SHARE);
    }
    for (let rank = 0; rank < count; rank++) {
      const top = this.topPassages[rank];
      if (!top) break;
      this.total++;
      const score = top.score * (rankWeights[rank] ?? 0);
      if (score > this.threshold) this.candidates.push({ document, passage: top.passage, score });
    }
    if (this.candidates.length > 2 * this.limit) this.threshold = this.best().at(-1)?.score ?? 0;
  }

  best(): RankedPassage[] {
    this.candidates.sort(compareByScore).splice(this.limit);
    return this.candidates;
  }

  /** Inserts a passage into `topPassages` by its score. `count` passages of this document came before it. */
  private insertTopPassage(count: number, passage: number, score: number): void {
    for (let rank = Math.min(count, rankWeights.length); rank >= 0; rank--) {
      const slot = this.topPassages[rank];
      const above = rank > 0 ? this.topPassages[rank - 1] : undefined;
      const movesUp = above !== undefined && score > above.score;
      if (slot) {
        slot.passage = movesUp ? above.passage : passage;
        slot.score = movesUp ? above.score : score;
      }
      if (!movesUp) return;
    }
  }
}
