import { FEED_LENGTH, type FeedPath, feeds } from "../../render/feeds.ts";
import type { Leaf } from "../../render/paging.ts";
import { searchPage } from "../../render/search-page.ts";
import type { Overview } from "../../render/shelf.ts";
import { shelfPage } from "../../render/shelf-pages.ts";
import { HITS_PER_PAGE, type SearchResults } from "../../search/results.ts";
import { type SearchRequest, search } from "../../search/search.ts";
import { HTML, type Packed, pack } from "../packed.ts";
import type { ListedSnippet } from "./digests.ts";
import type { Edition } from "./edition.ts";
import type { Keeper } from "./keeper.ts";

/** An answer, with the documents that it shows. */
interface Shown<Value> {
  value: Value;
  files: string[];
}

/** An answer that would mislead if it were of a part of the library, while the first index is being made. */
const NOT_YET = "not-yet";

/** The files of an answer are looked at before it is given, so that what has just become a draft is not in it. */
async function checked<Value>(keeper: Keeper, epoch: number, make: (edition: Edition) => Shown<Value>): Promise<Value> {
  await keeper.catchUp(epoch);
  const { value, files } = make(keeper.edition);
  if (keeper.edition.holdsFor(files)) return value;
  await keeper.lookAgain();
  return make(keeper.edition).value;
}

function find(keeper: Keeper, { site, isPartial }: Edition, wanted: SearchRequest): Shown<SearchResults> {
  const results = search(keeper.index, wanted, site.root);
  const files = results.hits.map(({ url }) => decodeURIComponent(url.slice(site.root.length).replace(/#.*/, "")));
  return { value: isPartial ? { ...results, partial: true } : results, files };
}

async function hits(wanted: SearchRequest, keeper: Keeper, epoch: number): Promise<Packed> {
  const results = await checked(keeper, epoch, (edition) => find(keeper, edition, wanted));
  return pack(`${JSON.stringify(results)}\n`, "application/json; charset=utf-8");
}

async function hitsPage({ query, page = 1 }: { query: string; page?: number }, keeper: Keeper, epoch: number) {
  const wanted = { query, offset: (page - 1) * HITS_PER_PAGE };
  const results = await checked(keeper, epoch, (edition) => find(keeper, edition, wanted));
  return pack(searchPage(keeper.edition.site, query, results, page), HTML);
}

function list({ address, ...leaf }: Leaf & { address: string }, keeper: Keeper, epoch: number) {
  return checked<Packed | typeof NOT_YET | undefined>(keeper, epoch, ({ shelf, site, isPartial }) => {
    const page = shelfPage(shelf, address, leaf, site, isPartial);
    if (!page) return { value: isPartial ? NOT_YET : undefined, files: [] };
    return { value: pack(page.html, HTML), files: page.files };
  });
}

function feed({ path, origin }: { path: FeedPath; origin: string }, keeper: Keeper, epoch: number) {
  return checked<Packed | typeof NOT_YET>(keeper, epoch, (edition) => {
    const { shelf, site, isPartial } = edition;
    if (isPartial) return { value: NOT_YET, files: [] };
    const { type, write } = feeds[path];
    const publication = { title: site.title, shelf, urlOf: (address: string) => origin + site.root + address };
    const value = edition.packed(origin + path, () => pack(write(publication), type));
    return { value, files: shelf.latest(FEED_LENGTH).map(({ file }) => file) };
  });
}

/** The front page waits neither for the first index nor for a new commit's, and shows no overview until then. */
async function overview(_: object, keeper: Keeper, epoch: number): Promise<Overview | undefined> {
  if (!keeper.hasRead(epoch)) return void keeper.wake();
  return checked(keeper, epoch, (edition) => {
    const value = edition.shelf.overview();
    return { value, files: value.latest.map(({ file }) => file) };
  });
}

/** A page may show a snippet that the index has not seen yet, so a miss is only believed after a new look. */
async function snippet(
  { digest }: { digest: string },
  keeper: Keeper,
  epoch: number,
): Promise<ListedSnippet | undefined> {
  await keeper.catchUp(epoch);
  if (!keeper.edition.snippet(digest)) await keeper.scan();
  return keeper.edition.snippet(digest);
}

/** All that the index's thread is asked. Inputs and results are plain data. */
export const answers = { hits, hitsPage, list, feed, overview, snippet };

export type AnswerName = keyof typeof answers;
export type AnswerInput<Name extends AnswerName> = Parameters<(typeof answers)[Name]>[0];
export type AnswerResult<Name extends AnswerName> = Awaited<ReturnType<(typeof answers)[Name]>>;
