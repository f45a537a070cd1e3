import { HITS_PER_PAGE, MAX_HITS } from "../../../server/search/results.ts";
import { create, queryAll } from "../dom.ts";
import { hasServer } from "../urls.ts";
import { SearchClient } from "./client.ts";
import { createHitLink, formatStatus } from "./hit.ts";

/** Safari refuses more than a hundred changes of address in ten seconds. */
const URL_DEBOUNCE_MS = 150;

/** Moves the focus from the search box through the hits with the arrow keys. */
function moveFocus(event: KeyboardEvent, stops: HTMLElement[]): void {
  const direction = event.isComposing ? undefined : { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const at = stops.indexOf(event.target as HTMLElement);
  if (!direction || at < 0 || !stops[at + direction]) return;
  event.preventDefault();
  stops[at + direction]?.focus();
}

/** Updates the search page and its URL as the reader types. */
export function setUpResultsPage(page: HTMLElement, box: HTMLInputElement): void {
  const [list, status] = [page.querySelector(".hits"), page.querySelector(".tally")];
  if (!list || !status) return;
  const more = create("button", { type: "button", class: "more", hidden: true }, "More results");
  list.after(more);

  const client = new SearchClient((results, { query, offset }) => {
    const links = results?.hits.map(createHitLink) ?? [];
    if (offset) list.append(...links);
    else list.replaceChildren(...links);
    if (offset) links[0]?.focus();
    status.textContent = formatStatus(results, query);
    more.hidden = list.children.length >= Math.min(results?.total ?? 0, MAX_HITS);
    page.querySelector(".pager")?.remove();
  });
  const search = (offset = 0) => void client.search({ query: box.value, offset, limit: HITS_PER_PAGE });
  let timer = 0;
  const updateUrl = () => {
    history.replaceState(null, "", `?${new URLSearchParams({ q: box.value })}`);
    document.title = box.value.trim() ? `${box.value.trim()} – Search` : "Search";
  };
  box.addEventListener("input", () => {
    more.hidden = true;
    search();
    clearTimeout(timer);
    timer = setTimeout(updateUrl, URL_DEBOUNCE_MS);
  });
  more.addEventListener("click", () => {
    more.hidden = true;
    search(list.children.length);
  });
  page.addEventListener("keydown", (event) => moveFocus(event, [box, ...queryAll(list, "a")]));

  if (!hasServer) box.value ||= new URLSearchParams(location.search).get("q") ?? "";
  if (!hasServer || status.hasAttribute("data-partial")) search();
  if (!box.value) box.focus();
}
