import { type Matches, matchItems, similarity } from "../matching.ts";

/** What a snippet is recognised by. Options, hidden lines and recordings are not among these. */
export interface SnippetTraits {
  /** The snippet's element. An update keeps it only if nothing around it has changed. */
  node?: object;
  /** The file is empty for code in a fence. */
  file: string;
  /** The lines that are shown, as the file has them. */
  text: string;
  /** The title of its slide or section. */
  title: string;
  /** A digest of the prose of its slide or section. */
  context: string;
}

export interface IdentifiedSnippet extends SnippetTraits {
  /** The id depends only on the document, so all windows that show the same version agree on it. */
  id: string;
}

/** Describes a snippet well enough to find it in a later version of its document, when the earlier one is not at hand. */
export interface SnippetLocator extends Omit<IdentifiedSnippet, "node"> {
  /** Digests of the other snippets that resembled it, and so must not be taken for it. */
  others: string[];
}

const MIN_SIMILARITY = 0.6;

/** Returns a short digest. The browser's own are asynchronous, and absent from a page that is served over plain HTTP. */
export function digestOf(...parts: string[]): string {
  const text = JSON.stringify(parts);
  let [low, high] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193);
    high = Math.imul(high ^ (high >>> 15) ^ low, 0x5bd1e995);
  }
  return [low, high].map((half) => (half >>> 0).toString(36).padStart(7, "0")).join("");
}

const codeDigest = ({ file, text }: SnippetTraits) => digestOf(file, text);
const fullDigest = ({ file, text, title, context }: SnippetTraits) => digestOf(file, text, title, context);

/** Gives each snippet an id, which is a digest of its lines and the number of equal snippets before it. */
export function identifySnippets<Traits extends SnippetTraits>(snippets: readonly Traits[]) {
  const counts = new Map<string, number>();
  return snippets.map((snippet) => {
    const digest = codeDigest(snippet);
    const count = counts.get(digest) ?? 0;
    counts.set(digest, count + 1);
    return { ...snippet, id: `${digest}-${count}` };
  });
}

/** Finds each snippet in the next version of its document. */
export function matchSnippets(before: readonly SnippetTraits[], after: readonly SnippetTraits[]): Matches {
  const sameSurroundings = (old: SnippetTraits, fresh: SnippetTraits) =>
    Number(old.context === fresh.context) + Number(old.title === fresh.title);
  return matchItems(before, after, [
    { key: ({ node }) => node },
    { key: fullDigest },
    { key: codeDigest, score: sameSurroundings },
    { key: ({ text }) => text, score: sameSurroundings },
    {
      key: ({ file, title }) => digestOf(file, title),
      score: (old, fresh) => sameSurroundings(old, fresh) + similarity(old.text, fresh.text),
    },
    { key: ({ file }) => file, score: (old, fresh) => similarity(old.text, fresh.text) - MIN_SIMILARITY },
  ]);
}

/** Says how likely two snippets are to be versions of one, by the same signs as `matchSnippets`. Zero means not at all. */
function resemblance(old: SnippetTraits, fresh: SnippetTraits): number {
  const [isSameFile, isSameTitle] = [old.file === fresh.file, old.title === fresh.title];
  const surroundings = Number(isSameTitle) + Number(old.context === fresh.context);
  if (old.text === fresh.text) return 4 + 3 * Number(isSameFile) + surroundings;
  const shared = isSameFile ? similarity(old.text, fresh.text) : 0;
  return (isSameFile && isSameTitle) || shared >= MIN_SIMILARITY ? surroundings + shared : 0;
}

export function createLocator(snippet: IdentifiedSnippet, all: readonly IdentifiedSnippet[]): SnippetLocator {
  const { id, file, text, title, context } = snippet;
  const others = all
    .filter((other) => resemblance(snippet, other) > 0)
    .map((other) => (other.text === text ? fullDigest(other) : codeDigest(other)));
  const own = fullDigest(snippet);
  return { id, file, text, title, context, others: [...new Set(others)].filter((digest) => digest !== own) };
}

export function locateSnippet(locator: SnippetLocator, all: readonly IdentifiedSnippet[]) {
  const isInPlace = ({ title, context }: SnippetTraits) => title === locator.title && context === locator.context;
  const unchanged = all.find((snippet) => snippet.id === locator.id && isInPlace(snippet));
  if (unchanged) return unchanged;
  const isOther = (snippet: SnippetTraits) =>
    locator.others.includes(codeDigest(snippet)) || locator.others.includes(fullDigest(snippet));
  return all
    .map((snippet) => ({ snippet, score: resemblance(locator, snippet) }))
    .filter(({ snippet, score }) => score > 0 && !isOther(snippet))
    .sort(
      (one, other) =>
        other.score - one.score || Number(other.snippet.id === locator.id) - Number(one.snippet.id === locator.id),
    )
    .at(0)?.snippet;
}
