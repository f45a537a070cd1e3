import { type Emitter, isWithin } from "../dom.ts";
import { prepareSearch } from "./finder.ts";
import { fillResultsPage } from "./results-page.ts";
import { Suggestions } from "./suggestions.ts";

const findBox = () =>
  document.querySelector<HTMLInputElement>(".library-bar .search input, .search-page > .search input");

function focusOnSlash(event: KeyboardEvent): void {
  const isTyping = isWithin(event.target, "input, textarea, select, [contenteditable]");
  const box = findBox();
  if (event.key !== "/" || event.ctrlKey || event.metaKey || isTyping || !box) return;
  event.preventDefault();
  box.focus();
  box.select();
}

/** Makes the page's search box, if it has one, answer as one types. Without this it is still a form that works. */
export function startSearch(patched: Emitter<void>): void {
  let known: HTMLInputElement | null = null;
  const adopt = () => {
    const box = findBox();
    if (!box?.form || box === known) return;
    known = box;
    box.addEventListener("focus", prepareSearch, { once: true });
    const page = box.closest<HTMLElement>(".search-page");
    if (page) fillResultsPage(page, box);
    else new Suggestions(box.form, box);
  };
  adopt();
  patched.listen(adopt);
  addEventListener("keydown", focusOnSlash);
}
