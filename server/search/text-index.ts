import type { QueryWord } from "./query.ts";
import type { SearchDocument } from "./results.ts";
import { type IndexedTerm, Vocabulary } from "./vocabulary.ts";
import { visitWords } from "./words.ts";

/** A document's header is a passage with this number, and its own passages have the numbers that follow. */
export interface IndexedDocument {
  document: SearchDocument;
  header: number;
  /** How many numbers it takes. */
  size: number;
}

/** By the number of the passage. */
export interface PassageScores {
  sums: Float32Array;
  /** A bit for each word of the query that the passage has. */
  masks: Int32Array;
}

/** A posting is the number of a passage, followed by this many bits for the word's weight in it. */
const WEIGHT_BITS = 6;
const FULL_WEIGHT = 2 ** WEIGHT_BITS - 1;
const AVERAGE_PASSAGE_WORDS = 80;
const fieldWeights = { title: 6, heading: 4, byline: 1, text: 1, fileName: 0.5 };

/**
 * An inverted index of passages. Documents are added unseen, a few at a time, and `show` then changes what is found
 * in one step. Postings are plain integers, so that a word that is on every slide costs a loop and no objects.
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

  /** Of hits that are equally good, the one whose document comes first here comes first. */
  publish(documents: readonly SearchDocument[]): void {
    this.published = documents.flatMap((document) => this.documents.get(document) ?? []);
  }

  /** Forgets all but what is shown and these. Their postings go once they are half of all. */
  retain(documents: readonly SearchDocument[]): void {
    const kept = new Set([...documents, ...this.published.map(({ document }) => document)]);
    for (const document of this.documents.keys()) if (!kept.has(document)) this.documents.delete(document);
    const used = [...this.documents.values()].reduce((sum, { size }) => sum + size, 0);
    if (used < this.passageCount / 2) this.renumber();
  }

  /** The result holds until the next call. */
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
      for (const { term, similarity: likeness } of matches)
        this.scoreTerm(term, 1 << index, (rarity * likeness) / FULL_WEIGHT);
    });
    return this.scratch;
  }

  /** Of the terms that one word stands for, a passage is credited with its best. */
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
        if (term.count === 0) terms.push(term);
        term.count += weight;
        length++;
      });
    }
    // As in BM25: each repeat of a word adds less, and in a long passage less again.
    const damping = 1.2 * (0.5 + (0.5 * length) / AVERAGE_PASSAGE_WORDS);
    const passage = this.passageCount++;
    for (const term of terms) {
      term.postings.push((passage << WEIGHT_BITS) | Math.ceil((FULL_WEIGHT * term.count) / (term.count + damping)));
      term.count = 0;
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
