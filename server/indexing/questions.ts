import type { CatalogOverview, MissingPathAdvice } from "../catalog/catalog.ts";
import { createBody, HTML_TYPE, JSON_TYPE, type ResponseBody } from "../pages/response-body.ts";
import { renderCatalogPage, renderDraftsPage } from "../render/site/catalog-pages.ts";
import { FEED_LENGTH, type FeedPath, feeds } from "../render/site/feeds.ts";
import type { PageParams } from "../render/site/paging.ts";
import { renderSearchPage } from "../render/site/search-page.ts";
import { HITS_PER_PAGE, type SearchResults } from "../search/results.ts";
import { type SearchRequest, search } from "../search/search.ts";
import type { SnippetOrigin } from "../snippets/snippet.ts";
import type { IndexScheduler } from "./scheduler.ts";
import type { IndexSnapshot } from "./snapshot.ts";

/** An answer, with the paths of the documents that it shows. */
interface AnswerWithFiles<Value> {
  value: Value;
  files: string[];
}

/** Stands for an answer that would mislead while only a part of the library has been read. */
const NOT_YET = "not-yet";

/** Checks the files that an answer shows before giving it, so that a document that has just become a draft is not in it. */
async function answerVerified<Value>(
  scheduler: IndexScheduler,
  generation: number,
  answer: (snapshot: IndexSnapshot) => AnswerWithFiles<Value>,
): Promise<Value> {
  await scheduler.prepareToAnswer(generation);
  // It is much quicker to scan only where these files are, and that is nearly always enough.
  for (const folders of [[], undefined]) {
    const { value, files } = answer(scheduler.snapshot);
    if (scheduler.verify(files)) return value;
    await scheduler.rescan(folders);
  }
  return answer(scheduler.snapshot).value;
}

function findHits(request: SearchRequest, scheduler: IndexScheduler, generation: number): Promise<SearchResults> {
  return answerVerified<SearchResults>(scheduler, generation, ({ site, isPartial }) => {
    const results = search(scheduler.textIndex, request, site.root);
    const files = results.hits.map(({ url }) => decodeURIComponent(url.slice(site.root.length).replace(/#.*/, "")));
    return { value: isPartial ? { ...results, partial: true } : results, files };
  });
}

async function searchJson(
  request: SearchRequest,
  scheduler: IndexScheduler,
  generation: number,
): Promise<ResponseBody> {
  return createBody(`${JSON.stringify(await findHits(request, scheduler, generation))}\n`, JSON_TYPE);
}

async function searchPage(request: { query: string; page?: number }, scheduler: IndexScheduler, generation: number) {
  const { query, page = 1 } = request;
  const results = await findHits({ query, offset: (page - 1) * HITS_PER_PAGE }, scheduler, generation);
  return createBody(renderSearchPage(scheduler.snapshot.site, query, results, page), HTML_TYPE);
}

function catalogPage(request: PageParams & { address: string }, scheduler: IndexScheduler, generation: number) {
  const { address, ...params } = request;
  return answerVerified<ResponseBody | typeof NOT_YET | undefined>(
    scheduler,
    generation,
    ({ catalog, site, isPartial }) => {
      const page = renderCatalogPage(catalog, address, params, site, isPartial);
      if (!page) return { value: isPartial ? NOT_YET : undefined, files: [] };
      return { value: createBody(page.html, HTML_TYPE), files: page.files };
    },
  );
}

function feed({ path, origin }: { path: FeedPath; origin: string }, scheduler: IndexScheduler, generation: number) {
  return answerVerified<ResponseBody | typeof NOT_YET>(scheduler, generation, (snapshot) => {
    const { catalog, site, isPartial } = snapshot;
    if (isPartial) return { value: NOT_YET, files: [] };
    const { type, write } = feeds[path];
    const source = { title: site.title, catalog, urlOf: (address: string) => origin + site.root + address };
    const value = snapshot.cachedBody(origin + path, () => createBody(write(source), type));
    return { value, files: catalog.latest(FEED_LENGTH).map(({ file }) => file) };
  });
}

/** The front page does not wait for a scan of the whole library, and goes without an overview until that is done. */
async function overview(
  _: object,
  scheduler: IndexScheduler,
  generation: number,
): Promise<CatalogOverview | undefined> {
  if (!scheduler.hasCompleteSnapshot(generation)) return void scheduler.wake();
  return answerVerified(scheduler, generation, ({ catalog }) => {
    const value = catalog.overview();
    return { value, files: value.latest.map(({ file }) => file) };
  });
}

/** An old address should lead on long before all text is indexed, so until then the answer comes from the headers. */
async function missingPath({ path }: { path: string }, scheduler: IndexScheduler, generation: number) {
  const pathsIn = ({ redirect, suggestions }: MissingPathAdvice) => (redirect ? [redirect.path] : suggestions);
  if (scheduler.hasCompleteSnapshot()) {
    return answerVerified(scheduler, generation, ({ catalog }) => {
      const value = catalog.adviseOnMissing(path);
      return { value, files: pathsIn(value) };
    });
  }
  const headers = await scheduler.waitForHeaders();
  const advice = headers?.catalog.adviseOnMissing(path);
  return advice && pathsIn(advice).every((file) => headers?.isCurrent(file)) ? advice : undefined;
}

/** A page may show a snippet that the index has not seen yet, so a miss is believed only after a new scan. */
async function snippet(
  { digest }: { digest: string },
  scheduler: IndexScheduler,
  generation: number,
): Promise<SnippetOrigin | undefined> {
  await scheduler.prepareToAnswer(generation);
  if (!scheduler.snapshot.findSnippet(digest)) await scheduler.scan();
  return scheduler.snapshot.findSnippet(digest);
}

/**
 * Until the index has caught up, all that can be known of a file is that it is named. A file that is newer than the
 * snapshot may have come with a draft that the snapshot lacks.
 */
async function fileUses({ paths }: { paths: string[] }, scheduler: IndexScheduler, generation: number) {
  await scheduler.prepareToAnswer(generation);
  const isBehind = !scheduler.hasCompleteSnapshot(generation) || !(await scheduler.catchUpWith(paths));
  const { fileUsage } = scheduler.snapshot;
  return paths.map((path) => fileUsage.useOf(path)).map((use) => (isBehind && use !== "named" ? undefined : use));
}

function draftsPage(params: PageParams, scheduler: IndexScheduler, generation: number) {
  return answerVerified(scheduler, generation, ({ drafts, site, isPartial }) => {
    const page = renderDraftsPage(drafts, params, site, isPartial);
    return { value: page && createBody(page.html, HTML_TYPE), files: page?.files ?? [] };
  });
}

/** Lists all that the index thread can be asked. Inputs and results are plain data, since they cross threads. */
export const questions = {
  searchJson,
  searchPage,
  catalogPage,
  draftsPage,
  fileUses,
  feed,
  overview,
  missingPath,
  snippet,
};

export type QuestionName = keyof typeof questions;
export type QuestionInput<Name extends QuestionName> = Parameters<(typeof questions)[Name]>[0];
export type QuestionResult<Name extends QuestionName> = Awaited<ReturnType<(typeof questions)[Name]>>;
