import type { SearchResults } from "../../../server/search/results.ts";
import type { SearchRequest } from "../../../server/search/search.ts";

const { root = "/" } = document.documentElement.dataset;
export const hasServer = !document.documentElement.hasAttribute("data-static");

/** While the server is making its first index, the same question gets more hits each time. */
const ASK_AGAIN_MS = 1000;

let local: Promise<(wanted: SearchRequest) => SearchResults> | undefined;

async function find({ query, offset = 0, limit }: SearchRequest & { limit: number }): Promise<SearchResults> {
  if (!hasServer) {
    local ??= import("./local.ts").then(({ loadSearch }) => loadSearch(root));
    // A failed load is tried again at the next key.
    local.catch(() => (local = undefined));
    return (await local)({ query, offset, limit });
  }
  const response = await fetch(
    `${root}-/api/search?${new URLSearchParams({ q: query, offset: `${offset}`, limit: `${limit}` })}`,
  );
  if (!response.ok) throw new Error(`Search answered with status ${response.status}.`);
  return response.json();
}

/** Has the index made while the reader is still typing the first word. */
export function prepareSearch(): void {
  find({ query: "", limit: 0 }).catch(() => undefined);
}

/** Puts one question at a time, and of those that came meanwhile only the last. So no answer overtakes another. */
export class Asker {
  private readonly show: (results: SearchResults | undefined, wanted: SearchRequest) => void;
  private waiting: (SearchRequest & { limit: number }) | undefined;
  private isAsking = false;
  private timer = 0;

  /** `show` gets undefined when search cannot be reached. */
  constructor(show: Asker["show"]) {
    this.show = show;
  }

  async ask(wanted: SearchRequest & { limit: number }): Promise<void> {
    clearTimeout(this.timer);
    this.waiting = wanted;
    if (this.isAsking) return;
    this.isAsking = true;
    for (let next = this.take(); next; next = this.take()) {
      const asked = next;
      const results = asked.query.trim() ? await find(asked).catch(() => undefined) : { total: 0, hits: [] };
      this.show(results, asked);
      if (results && "partial" in results && !this.waiting && !asked.offset) {
        this.timer = setTimeout(() => this.ask(asked), ASK_AGAIN_MS);
      }
    }
    this.isAsking = false;
  }

  private take() {
    const { waiting } = this;
    this.waiting = undefined;
    return waiting;
  }
}
