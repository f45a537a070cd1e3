import type { SearchResults } from "../../../server/search/results.ts";
import type { SearchRequest } from "../../../server/search/search.ts";
import { hasServer } from "../urls.ts";

const { root = "/" } = document.documentElement.dataset;

/** While the server builds its first index, results are partial, and the query is repeated at this interval. */
const RETRY_MS = 1000;

let localSearch: Promise<(request: SearchRequest) => SearchResults> | undefined;

async function fetchResults({ query, offset = 0, limit }: SearchRequest & { limit: number }): Promise<SearchResults> {
  if (!hasServer) {
    localSearch ??= import("./local.ts").then(({ loadSearch }) => loadSearch(root));
    // A failed load is tried again at the next key.
    localSearch.catch(() => (localSearch = undefined));
    return (await localSearch)({ query, offset, limit });
  }
  const response = await fetch(
    `${root}-/api/search?${new URLSearchParams({ q: query, offset: `${offset}`, limit: `${limit}` })}`,
  );
  if (!response.ok) throw new Error(`Search answered with status ${response.status}.`);
  return response.json();
}

/** Starts building the index while the reader is still typing the first word. */
export function prepareSearch(): void {
  fetchResults({ query: "", limit: 0 }).catch(() => undefined);
}

/** Sends one query at a time, so that results arrive in order. Of the queries made meanwhile, only the last is sent. */
export class SearchClient {
  private readonly onResults: (results: SearchResults | undefined, request: SearchRequest) => void;
  private pending: (SearchRequest & { limit: number }) | undefined;
  private isBusy = false;
  private timer = 0;

  /** `onResults` gets undefined when search cannot be reached. */
  constructor(onResults: SearchClient["onResults"]) {
    this.onResults = onResults;
  }

  async search(request: SearchRequest & { limit: number }): Promise<void> {
    clearTimeout(this.timer);
    this.pending = request;
    if (this.isBusy) return;
    this.isBusy = true;
    for (let next = this.takePending(); next; next = this.takePending()) {
      const request = next;
      const results = request.query.trim()
        ? await fetchResults(request).catch(() => undefined)
        : { total: 0, hits: [] };
      this.onResults(results, request);
      if (results && "partial" in results && !this.pending && !request.offset) {
        this.timer = setTimeout(() => this.search(request), RETRY_MS);
      }
    }
    this.isBusy = false;
  }

  private takePending() {
    const { pending } = this;
    this.pending = undefined;
    return pending;
  }
}
