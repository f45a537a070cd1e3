import { HITS_PER_PAGE, MAX_HITS } from "../../../server/search/results.ts";
import { all, create } from "../dom.ts";
import { Asker, hasServer } from "./finder.ts";
import { hitLink, statusOf } from "./hit.ts";

/** Safari refuses more than a hundred changes of address in ten seconds. */
const ADDRESS_PAUSE_MS = 150;

/** The arrow keys go from the box through the hits. */
function moveFocus(event: KeyboardEvent, stops: HTMLElement[]): void {
  const step = event.isComposing ? undefined : { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const at = stops.indexOf(event.target as HTMLElement);
  if (!step || at < 0 || !stops[at + step]) return;
  event.preventDefault();
  stops[at + step]?.focus();
}

/** Keeps the search page, and its address, in step with what is typed. */
export function fillResultsPage(page: HTMLElement, box: HTMLInputElement): void {
  const [list, status] = [page.querySelector(".hits"), page.querySelector(".tally")];
  if (!list || !status) return;
  const more = create("button", { type: "button", class: "more", hidden: true }, "More results");
  list.after(more);

  const asker = new Asker((results, { query, offset }) => {
    const links = results?.hits.map(hitLink) ?? [];
    if (offset) list.append(...links);
    else list.replaceChildren(...links);
    if (offset) links[0]?.focus();
    status.textContent = statusOf(results, query);
    more.hidden = list.children.length >= Math.min(results?.total ?? 0, MAX_HITS);
    page.querySelector(".pager")?.remove();
  });
  const ask = (offset = 0) => void asker.ask({ query: box.value, offset, limit: HITS_PER_PAGE });
  let timer = 0;
  const keepAddress = () => {
    history.replaceState(null, "", `?${new URLSearchParams({ q: box.value })}`);
    document.title = box.value.trim() ? `${box.value.trim()} – Search` : "Search";
  };
  box.addEventListener("input", () => {
    more.hidden = true;
    ask();
    clearTimeout(timer);
    timer = setTimeout(keepAddress, ADDRESS_PAUSE_MS);
  });
  more.addEventListener("click", () => {
    more.hidden = true;
    ask(list.children.length);
  });
  page.addEventListener("keydown", (event) => moveFocus(event, [box, ...all(list, "a")]));

  if (!hasServer) box.value ||= new URLSearchParams(location.search).get("q") ?? "";
  if (!hasServer || status.hasAttribute("data-partial")) ask();
  if (!box.value) box.focus();
}
