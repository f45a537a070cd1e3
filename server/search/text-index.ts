import type { QueryWord } from "./query.ts";
import type { SearchDocument } from "./results.ts";
import { type IndexedTerm, Vocabulary } from "./vocabulary.ts";
import { visitWords } from "./words.ts";

/** Locates a document in the index. Its header counts as passage number `header`, and its own passages follow that. */
export interface IndexedDocument {
  document: SearchDocument;
  header: number;
  /** Counts the document's passages, including the header. */
  size: number;
}

/** Both arrays are indexed by passage number. */
export interface PassageScores {
  sums: Float32Array;
  /** Each mask has one bit for each word of the query that the passage contains. */
  masks: Int32Array;
}

/** A posting is a passage number, followed by this many bits for the term's weight in that passage. */
const WEIGHT_BITS = 6;
const FULL_WEIGHT = 2 ** WEIGHT_BITS - 1;
const AVERAGE_PASSAGE_WORDS = 80;
const fieldWeights = { title: 6, heading: 4, byline: 1, text: 1, fileName: 0.5 };

/**
 * Keeps an inverted index of passages. Documents are added a few at a time, and become searchable together through
 * `publish`. Postings are plain integers, so a word that is on every slide costs one loop and no objects.
 */
export class TextIndex {
  published: readonly IndexedDocument[] = [];
  private readonly vocabulary = new Vocabulary();
  private readonly documents = new Map<SearchDocument, IndexedDocument>();
  private passageCount = 0;
  private scratch = { sums: new Float32Array(), best: new Float32Array(), masks: new Int32Array() };

  add(document: SearchDocument): void {
    const { title, byline, url, passages } = document;
    this.documents.set(document, { document, header: this.passageCount, size: passages.length + 1 });
    const fileName = decodeURIComponent(url.replace(/^.*\//, "")).replace(/\.\w+(\.html)?$/, "");
    this.addPassage([title, fieldWeights.title], [byline, fieldWeights.byline], [fileName, fieldWeights.fileName]);
    for (const { heading, text } of passages)
      this.addPassage([heading, fieldWeights.heading], [text, fieldWeights.text]);
  }

  /** Sets the documents that searches find. Hits with equal scores come in the order of this list. */
  publish(documents: readonly SearchDocument[]): void {
    this.published = documents.flatMap((document) => this.documents.get(document) ?? []);
  }

  /** Forgets all documents except these and the published ones. Dead postings are removed once they are half of all. */
  retain(documents: readonly SearchDocument[]): void {
    const kept = new Set([...documents, ...this.published.map(({ document }) => document)]);
    for (const document of this.documents.keys()) if (!kept.has(document)) this.documents.delete(document);
    const used = [...this.documents.values()].reduce((sum, { size }) => sum + size, 0);
    if (used < this.passageCount / 2) this.renumber();
  }

  /** Scores every passage for the words. The result is valid only until the next call. */
  score(words: readonly QueryWord[]): PassageScores {
    if (this.scratch.sums.length < this.passageCount) {
      const size = Math.ceil(this.passageCount * 1.25);
      this.scratch = { sums: new Float32Array(size), best: new Float32Array(size), masks: new Int32Array(size) };
    }
    this.scratch.sums.fill(0);
    this.scratch.masks.fill(0);
    words.forEach((word, index) => {
      const matches = this.vocabulary.findMatches(word);
      const uses = matches.reduce((sum, { term }) => sum + term.postings.length, 0);
      const rarity = Math.log(1.5 + this.passageCount / (uses + 1));
      for (const { term, similarity } of matches) this.scoreTerm(term, 1 << index, (rarity * similarity) / FULL_WEIGHT);
    });
    return this.scratch;
  }

  /** Adds one term's scores. When a word of the query matches several terms, a passage counts only its best one. */
  private scoreTerm({ postings }: IndexedTerm, bit: number, factor: number): void {
    const { sums, best, masks } = this.scratch;
    for (const posting of postings) {
      const passage = posting >> WEIGHT_BITS;
      const score = (posting & FULL_WEIGHT) * factor;
      const mask = masks[passage] ?? 0;
      const before = mask & bit ? (best[passage] ?? 0) : 0;
      if (score <= before) continue;
      masks[passage] = mask | bit;
      best[passage] = score;
      sums[passage] = (sums[passage] ?? 0) + score - before;
    }
  }

  private addPassage(...fields: [text: string, worth: number][]): void {
    const terms: IndexedTerm[] = [];
    let length = 0;
    for (const [text, weight] of fields) {
      visitWords(text, (word) => {
        const term = this.vocabulary.ensureTerm(word);
        if (term.weightInCurrentPassage === 0) terms.push(term);
        term.weightInCurrentPassage += weight;
        length++;
      });
    }
    // As in BM25, each repetition of a word adds less, and a long passage gains less than a short one.
    const damping = 1.2 * (0.5 + (0.5 * length) / AVERAGE_PASSAGE_WORDS);
    const passage = this.passageCount++;
    for (const term of terms) {
      term.postings.push(
        (passage << WEIGHT_BITS) |
          Math.ceil((FULL_WEIGHT * term.weightInCurrentPassage) / (term.weightInCurrentPassage + damping)),
      );
      term.weightInCurrentPassage = 0;
    }
  }

  private renumber(): void {
    const numbers = new Int32Array(this.passageCount).fill(-1);
    this.passageCount = 0;
    for (const indexed of this.documents.values()) {
      const oldHeader = indexed.header;
      indexed.header = this.passageCount;
      for (let index = 0; index < indexed.size; index++) numbers[oldHeader + index] = this.passageCount++;
    }
    this.vocabulary.rewritePostings((postings) => {
      const kept = [];
      for (const posting of postings) {
        const passage = numbers[posting >> WEIGHT_BITS] ?? -1;
        if (passage >= 0) kept.push((passage << WEIGHT_BITS) | (posting & FULL_WEIGHT));
      }
      return kept;
    });
  }
}
