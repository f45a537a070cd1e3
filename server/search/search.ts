import { extractContext, findLastMatch } from "./context.ts";
import { findPhrase, parsePhrases } from "./phrases.ts";
import { allowTypo, MAX_QUERY_LENGTH, parseQuery, type QueryWord } from "./query.ts";
import { compareByScore, type PassageFilter, type RankedPassage, Ranking } from "./ranking.ts";
import {
  fileNameOf,
  HITS_PER_PAGE,
  MAX_HITS,
  type Passage,
  passageOf,
  type SearchHit,
  type SearchResults,
} from "./results.ts";
import type { TextIndex } from "./text-index.ts";

export interface SearchRequest {
  query: string;
  offset?: number;
  limit?: number;
}

/** The index stores no word positions, so only this many of the best hits are scanned for the exact phrase. */
const PHRASE_CANDIDATES = 100;
const PHRASE_BOOST = 2;
const PHRASE_SCAN_LENGTH = 20_000;

/** As with a word, a phrase may be in a passage or in its document's header. But a hit must have something of its own. */
function createPhraseFilter(phrases: RegExp[], words: QueryWord[]): PassageFilter {
  const hasOtherWords = words.some(({ isQuoted }) => !isQuoted);
  const isIn = (phrase: RegExp, ...texts: string[]) => texts.some((text) => findPhrase(text, phrase) >= 0);
  return (document, index) => {
    const isInHeader = (phrase: RegExp) => isIn(phrase, document.title, document.byline, fileNameOf(document));
    const passage = passageOf(document, index);
    const missing = passage ? phrases.filter((phrase) => !isIn(phrase, passage.heading, passage.text)) : phrases;
    return (!passage || hasOtherWords || missing.length < phrases.length) && missing.every(isInHeader);
  };
}

function rank(words: QueryWord[], index: TextIndex, count: number, phrases: RegExp[]): Ranking {
  const ranking = new Ranking(count, phrases.length > 0 ? createPhraseFilter(phrases, words) : undefined);
  const [scores, allWords] = [index.score(words), ~(-1 << words.length)];
  for (const indexed of index.published) ranking.addDocument(indexed, scores, allWords);
  return ranking;
}

function boostPhraseMatches(ranked: RankedPassage[], query: string): void {
  const phrase = query.trim().replace(/\s+/g, " ").replaceAll('"', "").toLowerCase();
  for (const candidate of ranked.slice(0, PHRASE_CANDIDATES)) {
    const { title, byline } = candidate.document;
    const { heading = title, text = byline } = passageOf(candidate.document, candidate.passage) ?? {};
    if (`${heading} ${text.slice(0, PHRASE_SCAN_LENGTH)}`.toLowerCase().includes(phrase))
      candidate.score *= PHRASE_BOOST;
  }
  ranked.sort(compareByScore);
}

/** Returns the fragment that opens a passage. On a slide with pauses, it names a step that shows every match. */
function formatFragment({ anchor, slide, text, pauses }: Passage, words: QueryWord[]): string {
  const lastMatch = pauses ? findLastMatch(text, words) : -1;
  const pause = pauses?.findLast(({ offset }) => offset <= lastMatch);
  return pause ? `#${slide}.${pause.step}` : anchor && `#${encodeURIComponent(anchor)}`;
}

function createHit(
  { document, passage }: RankedPassage,
  words: QueryWord[],
  phrases: RegExp[],
  root: string,
): SearchHit {
  const { url, title, byline } = document;
  const matched = passageOf(document, passage);
  if (matched) {
    const fragment = formatFragment(matched, words);
    const section = matched.heading || undefined;
    const phraseAt = phrases.map((phrase) => findPhrase(matched.text, phrase)).find((at) => at >= 0);
    return {
      url: root + url + fragment,
      title,
      section,
      slide: matched.slide,
      ...extractContext(matched.text, words, phraseAt),
    };
  }
  const first = passageOf(document, 0);
  const summary = [byline, first?.text].filter(Boolean).join(" · ");
  return { url: root + url, title, slide: first?.slide, ...extractContext(summary, words) };
}

/**
 * Searches the index. Typos are allowed only if the exact words find nothing. `root` is the site's URL, ending in `/`.
 */
export function search(
  index: TextIndex,
  { query, offset = 0, limit = HITS_PER_PAGE }: SearchRequest,
  root: string,
): SearchResults {
  let words = parseQuery(query);
  if (words.length === 0) return { total: 0, hits: [] };
  const phrases = parsePhrases(query.slice(0, MAX_QUERY_LENGTH));
  const end = Math.min(offset + limit, MAX_HITS);
  const count = Math.max(end, PHRASE_CANDIDATES);
  let ranking = rank(words, index, count, phrases);
  if (ranking.total === 0) {
    words = words.map(allowTypo);
    ranking = rank(words, index, count, phrases);
  }
  const ranked = ranking.best();
  if (words.length > 1) boostPhraseMatches(ranked, query);
  return {
    total: ranking.total,
    hits: ranked.slice(offset, end).map((found) => createHit(found, words, phrases, root)),
  };
}
