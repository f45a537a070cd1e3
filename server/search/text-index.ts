import { extendTo, Postings } from "./postings.ts";
import type { QueryWord } from "./query.ts";
import { fileNameOf, type Searchable, type SearchDocument } from "./results.ts";
import { Vocabulary } from "./vocabulary.ts";
import { visitWords } from "./words.ts";

/** Locates a document in the index. Its header counts as passage number `header`, and its own passages follow that. */
export interface IndexedDocument {
  document: Searchable;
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

/** A term with its postings, in an index whose passages are numbered by a given list of documents. */
export type TermEntry = [text: string, postings: Int32Array];

/** A posting is a passage number, followed by this many bits for the term's weight in that passage. */
const WEIGHT_BITS = 6;
const FULL_WEIGHT = 2 ** WEIGHT_BITS - 1;
const AVERAGE_PASSAGE_WORDS = 80;
const fieldWeights = { title: 12, heading: 8, byline: 2, text: 2, fileName: 1 };

/**
 * Keeps an inverted index of passages. Documents are added a few at a time, and become searchable together through
 * `publish`. Postings are plain integers, so a word that is on every slide costs one loop and no objects.
 */
export class TextIndex {
  published: readonly IndexedDocument[] = [];
  private vocabulary = new Vocabulary();
  private postings = new Postings();
  private readonly documents = new Map<Searchable, IndexedDocument>();
  /** Sums the weighted occurrences of each term in the passage that is being added. */
  private weights: Int32Array = new Int32Array();
  private passageCount = 0;
  private scratch = { sums: new Float32Array(), best: new Float32Array(), masks: new Int32Array() };

  /** From here on, the document is known as `kept`, which may have its text somewhere else. */
  add(document: SearchDocument, kept: Searchable = document): void {
    const { title, byline, passages } = document;
    this.documents.set(kept, { document: kept, header: this.passageCount, size: passages.length + 1 });
    const fileName = fileNameOf(document);
    this.addPassage([title, fieldWeights.title], [byline, fieldWeights.byline], [fileName, fieldWeights.fileName]);
    for (const { heading, text } of passages)
      this.addPassage([heading, fieldWeights.heading], [text, fieldWeights.text]);
  }

  /** Sets the documents that searches find. Hits with equal scores come in the order of this list. */
  publish(documents: readonly Searchable[]): void {
    this.published = documents.flatMap((document) => this.documents.get(document) ?? []);
  }

  /** Forgets all documents except these and the published ones. Dead postings are removed once they are half of all. */
  retain(documents: readonly Searchable[]): void {
    const kept = new Set([...documents, ...this.published.map(({ document }) => document)]);
    for (const document of this.documents.keys()) if (!kept.has(document)) this.documents.delete(document);
    const used = [...this.documents.values()].reduce((sum, { size }) => sum + size, 0);
    if (used < this.passageCount / 2) this.renumber();
  }

  /**
   * Lists the terms of these documents, for `restore`. Each array is valid until the next is asked for. The index may
   * change meanwhile, since postings are only ever appended.
   */
  listTerms(documents: readonly Searchable[]): Iterable<TermEntry> {
    const numbers = new Int32Array(this.passageCount).fill(-1);
    let count = 0;
    for (const { header, size } of documents.flatMap((document) => this.documents.get(document) ?? []))
      for (let index = 0; index < size; index++) numbers[header + index] = count++;
    return renumberTerms(this.vocabulary, this.postings, numbers);
  }

  /** Fills an empty index with documents, and with what `listTerms` gave for them. */
  restore(documents: readonly Searchable[], terms: Iterable<TermEntry>): void {
    for (const document of documents) {
      const size = document.passages.length + 1;
      this.documents.set(document, { document, header: this.passageCount, size });
      this.passageCount += size;
    }
    for (const [text, postings] of terms) {
      const term = this.vocabulary.ensureTerm(text);
      for (let left = postings.length; left > 0; left--) this.postings.append(term, postings[left - 1] ?? 0, left);
    }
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
      const uses = matches.reduce((sum, { term }) => sum + this.postings.countOf(term), 0);
      const rarity = Math.log(1.5 + this.passageCount / (uses + 1));
      for (const { term, similarity } of matches) this.scoreTerm(term, 1 << index, (rarity * similarity) / FULL_WEIGHT);
    });
    return this.scratch;
  }

  /** Adds one term's scores. When a word of the query matches several terms, a passage counts only its best one. */
  private scoreTerm(term: number, bit: number, factor: number): void {
    const { sums, best, masks } = this.scratch;
    this.postings.visit(term, (page, start, end) => {
      for (let at = start; at < end; at++) {
        const posting = page[at] ?? 0;
        const passage = posting >> WEIGHT_BITS;
        const score = (posting & FULL_WEIGHT) * factor;
        const mask = masks[passage] ?? 0;
        const before = mask & bit ? (best[passage] ?? 0) : 0;
        if (score <= before) continue;
        masks[passage] = mask | bit;
        best[passage] = score;
        sums[passage] = (sums[passage] ?? 0) + score - before;
      }
    });
  }

  private addPassage(...fields: [text: string, worth: number][]): void {
    const terms: number[] = [];
    let length = 0;
    for (const [text, weight] of fields) {
      visitWords(text, (word) => {
        const term = this.vocabulary.ensureTerm(word);
        if (term >= this.weights.length) this.weights = extendTo(term, this.weights);
        const before = this.weights[term] ?? 0;
        if (before === 0) terms.push(term);
        this.weights[term] = before + weight;
        length++;
      });
    }
    // As in BM25, each repetition of a word adds less, and a long passage gains less than a short one.
    const damping = 1.2 * fieldWeights.text * (0.5 + (0.5 * length) / AVERAGE_PASSAGE_WORDS);
    const passage = this.passageCount++;
    for (const term of terms) {
      const weight = this.weights[term] ?? 0;
      this.postings.append(term, (passage << WEIGHT_BITS) | Math.ceil((FULL_WEIGHT * weight) / (weight + damping)));
      this.weights[term] = 0;
    }
  }

  private renumber(): void {
    const [documents, published] = [[...this.documents.keys()], this.published.map(({ document }) => document)];
    const terms = this.listTerms(documents);
    [this.vocabulary, this.postings, this.passageCount] = [new Vocabulary(), new Postings(), 0];
    this.restore(documents, terms);
    this.publish(published);
  }
}

/** `numbers` has each passage's new number, or -1 for one that is left out. */
function* renumberTerms(vocabulary: Vocabulary, postings: Postings, numbers: Int32Array): Generator<TermEntry> {
  const kept = new Int32Array(numbers.length);
  let count = 0;
  const keep = (page: Int32Array, start: number, end: number) => {
    for (let at = start; at < end; at++) {
      const posting = page[at] ?? 0;
      const passage = numbers[posting >> WEIGHT_BITS] ?? -1;
      if (passage >= 0) kept[count++] = (passage << WEIGHT_BITS) | (posting & FULL_WEIGHT);
    }
  };
  for (const [term, text] of vocabulary.texts.entries()) {
    count = 0;
    postings.visit(term, keep);
    if (count > 0) yield [text, kept.subarray(0, count)];
  }
}
