import { contextOf } from "./context.ts";
import { forgiving, type QueryWord, queryWords } from "./query.ts";
import { byScore, type Candidate, Ranking } from "./ranking.ts";
import { DEEPEST_HIT, HITS_PER_PAGE, type Hit, type Results } from "./results.ts";
import type { TextIndex } from "./text-index.ts";

export interface Search {
  query: string;
  offset?: number;
  limit?: number;
}

/** The index knows no positions, so only the best hits are read for the words in the order that they were typed. */
const READ_FOR_PHRASE = 100;
const PHRASE_BOOST = 2;
const PHRASE_REACH = 20_000;

function rank(words: QueryWord[], index: TextIndex, wanted: number): Ranking {
  const ranking = new Ranking(wanted);
  const [scores, allWords] = [index.score(words), ~(-1 << words.length)];
  for (const filed of index.shown) ranking.consider(filed, scores, allWords);
  return ranking;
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
  const end = Math.min(offset + limit, DEEPEST_HIT);
  const wanted = Math.max(end, READ_FOR_PHRASE);
  let ranking = rank(words, index, wanted);
  if (ranking.total === 0) {
    words = words.map(forgiving);
    ranking = rank(words, index, wanted);
  }
  const ranked = ranking.best();
  if (words.length > 1) favourPhrase(ranked, query);
  return { total: ranking.total, hits: ranked.slice(offset, end).map((found) => hitOf(found, words, root)) };
}
