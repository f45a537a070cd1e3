import { contextOf } from "./context.ts";
import { forgiving, type QueryWord, queryWords } from "./query.ts";
import { DEEPEST_HIT, HITS_PER_PAGE, type Hit, type Results, type Searchable } from "./results.ts";
import type { Filed, Scores, TextIndex } from "./text-index.ts";

export interface Search {
  query: string;
  offset?: number;
  limit?: number;
}

interface Candidate {
  document: Searchable;
  /** An index into the document's passages, or `HEADER`. */
  passage: number;
  score: number;
}

const HEADER = -1;
const HEADER_BOOST = 1.5;
/** The share of a header's score that its passages get. */
const INHERITED = 0.25;
/** One document must not fill the page: its best passage counts in full, the next two less, and no more at all. */
const shares = [1, 0.6, 0.45];
/** The index knows no positions, so only the best hits are read for the words in the order that they were typed. */
const READ_FOR_PHRASE = 100;
const PHRASE_BOOST = 1.6;
const PHRASE_REACH = 20_000;

/** A passage is found when it has some word of the query, and each other is in it or in its document's header. */
function addCandidates({ document, header }: Filed, { sums, masks }: Scores, all: number, found: Candidate[]): void {
  const [inHeader, headerScore] = [masks[header] ?? 0, sums[header] ?? 0];
  const best: Candidate[] = [];
  if (inHeader === all) best.push({ document, passage: HEADER, score: headerScore * HEADER_BOOST });
  // The header and the first passage open the same place.
  for (let passage = best.length; passage < document.passages.length; passage++) {
    const mask = masks[header + 1 + passage] ?? 0;
    if (mask === 0 || (mask | inHeader) !== all) continue;
    const score = (sums[header + 1 + passage] ?? 0) + headerScore * INHERITED;
    let rank = best.length;
    while (rank > 0 && score > (best[rank - 1]?.score ?? 0)) rank--;
    if (rank < shares.length) best.splice(rank, 0, { document, passage, score });
    if (best.length > shares.length) best.pop();
  }
  best.forEach((candidate, rank) => {
    candidate.score *= shares[rank] ?? 0;
    found.push(candidate);
  });
}

function candidatesFor(words: QueryWord[], index: TextIndex): Candidate[] {
  const found: Candidate[] = [];
  const scores = index.score(words);
  for (const filed of index.shown) addCandidates(filed, scores, 2 ** words.length - 1, found);
  return found;
}

const byScore = (a: Candidate, b: Candidate) => b.score - a.score;

/** Sorting numbers to find the cut is much cheaper than sorting all the candidates. */
function bestOf(candidates: Candidate[], count: number): Candidate[] {
  const scores = new Float64Array(candidates.map(({ score }) => score)).sort();
  const least = scores.at(-count) ?? 0;
  return candidates
    .filter(({ score }) => score >= least)
    .sort(byScore)
    .slice(0, count);
}

function favourPhrase(ranked: Candidate[], query: string): void {
  const phrase = query.trim().replace(/\s+/g, " ").replaceAll('"', "").toLowerCase();
  for (const candidate of ranked.slice(0, READ_FOR_PHRASE)) {
    const { title, byline, passages } = candidate.document;
    const { heading = title, text = byline } = passages[candidate.passage] ?? {};
    if (`${heading} ${text.slice(0, PHRASE_REACH)}`.toLowerCase().includes(phrase)) candidate.score *= PHRASE_BOOST;
  }
  ranked.sort(byScore);
}

function hitOf({ document, passage }: Candidate, words: QueryWord[], root: string): Hit {
  const { url, title, byline, passages } = document;
  const own = passages[passage];
  if (own) {
    const place = own.anchor && `#${encodeURIComponent(own.anchor)}`;
    const section = own.heading || undefined;
    return { url: root + url + place, title, section, slide: own.slide, ...contextOf(own.text, words) };
  }
  const about = [byline, passages[0]?.text].filter(Boolean).join(" · ");
  return { url: root + url, title, slide: passages[0]?.slide, ...contextOf(about, words) };
}

/** Typos are forgiven only when the words as typed find nothing. `root` is the URL of the site, with its slash. */
export function search(index: TextIndex, { query, offset = 0, limit = HITS_PER_PAGE }: Search, root: string): Results {
  let words = queryWords(query);
  if (words.length === 0) return { total: 0, hits: [] };
  let candidates = candidatesFor(words, index);
  if (candidates.length === 0) {
    words = words.map(forgiving);
    candidates = candidatesFor(words, index);
  }
  const end = Math.min(offset + limit, DEEPEST_HIT);
  const ranked = bestOf(candidates, Math.max(end, READ_FOR_PHRASE));
  if (words.length > 1) favourPhrase(ranked, query);
  return { total: candidates.length, hits: ranked.slice(offset, end).map((found) => hitOf(found, words, root)) };
}
