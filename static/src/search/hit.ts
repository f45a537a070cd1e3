import { contextPieces, type Hit, placeOf, type Results, tally } from "../../../server/search/results.ts";
import { create } from "../dom.ts";

/** The same markup as in `views/search.hbs`. */
export function hitLink(hit: Hit): HTMLAnchorElement {
  const pieces = contextPieces(hit).map(({ text, isMarked }) => (isMarked ? create("mark", {}, text) : text));
  return create(
    "a",
    { class: "hit", href: hit.url },
    create("strong", { dir: "auto" }, hit.title),
    " ",
    create("span", { class: "place" }, placeOf(hit)),
    " ",
    create("span", { class: "context", dir: "auto" }, ...pieces),
  );
}

export function statusOf(results: Results | undefined, query: string): string {
  if (!query.trim()) return "";
  return results ? tally(results) : "Search cannot be reached. Reload the page to try again.";
}
