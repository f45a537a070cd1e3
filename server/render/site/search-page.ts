import {
  formatHitLocation,
  formatResultCount,
  HITS_PER_PAGE,
  MAX_HITS,
  type SearchResults,
  splitContext,
} from "../../search/results.ts";
import { pageCount, pagerData } from "./paging.ts";
import { libraryPageData } from "./template-data.ts";
import type { Site } from "./views.ts";

/**
 * Renders the search page. With no query it has no results, and in a static site the browser fills them in. The keys
 * `tally` (the count), `place` (a hit's location) and `pieces` (its context) are public.
 */
export function renderSearchPage(
  site: Site,
  query = "",
  results: SearchResults = { total: 0, hits: [] },
  page = 1,
): string {
  const urlOf = (number: number) =>
    `${site.root}-/search?${new URLSearchParams({ q: query, ...(number > 1 && { page: `${number}` }) })}`;
  return site.views.search({
    ...libraryPageData(query ? `${query} – Search` : "Search", "-/search", site),
    query,
    isPartial: results.partial && page === 1,
    tally: query && formatResultCount(results),
    hits: results.hits.map((hit) => ({ ...hit, place: formatHitLocation(hit), pieces: splitContext(hit) })),
    pager: pagerData(page, pageCount(Math.min(results.total, MAX_HITS), HITS_PER_PAGE), urlOf),
  });
}
