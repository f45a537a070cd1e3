import {
  formatHitLocation,
  formatResultCount,
  type SearchHit,
  type SearchResults,
  splitContext,
} from "../../../server/search/results.ts";
import { create } from "../dom.ts";

/** Creates the same markup for a hit as `views/search.hbs` does. */
export function createHitLink(hit: SearchHit): HTMLAnchorElement {
  const pieces = splitContext(hit).map(({ text, isMarked }) => (isMarked ? create("mark", {}, text) : text));
  return create(
    "a",
    { class: "hit", href: hit.url },
    create("strong", { dir: "auto" }, hit.title),
    " ",
    create("span", { class: "place" }, formatHitLocation(hit)),
    " ",
    create("span", { class: "context", dir: "auto" }, ...pieces),
  );
}

export function formatStatus(results: SearchResults | undefined, query: string): string {
  if (!query.trim()) return "";
  return results ? formatResultCount(results) : "Search cannot be reached. Reload the page to try again.";
}
