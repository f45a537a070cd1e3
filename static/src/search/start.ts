import { isWithin } from "../dom.ts";
import type { Emitter } from "../emitter.ts";
import { rememberChosenHits } from "./chosen-hit.ts";
import { prepareSearch } from "./client.ts";
import { setUpResultsPage } from "./results-page.ts";
import { SearchSuggestions } from "./suggestions.ts";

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

/**
 * Makes the page's search box, if it has one, show results as the reader types. Without scripts it still works as a
 * form.
 */
export function startSearch(patched: Emitter<void>): void {
  let attachedBox: HTMLInputElement | null = null;
  const attach = () => {
    const box = findBox();
    if (!box?.form || box === attachedBox) return;
    attachedBox = box;
    box.addEventListener("focus", prepareSearch, { once: true });
    const page = box.closest<HTMLElement>(".search-page");
    if (page) setUpResultsPage(page, box);
    else new SearchSuggestions(box.form, box);
  };
  attach();
  patched.listen(attach);
  addEventListener("keydown", focusOnSlash);
  rememberChosenHits();
}
