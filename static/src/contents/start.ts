import { createButton } from "../dom.ts";
import type { Emitter } from "../emitter.ts";
import { type ContentsLink, findCurrent, listEntries, reveal } from "./place.ts";
import { ContentsSheet } from "./sheet.ts";

/** Lets the keyboard pass a long list of links at once. */
function skipToText(): void {
  const main = document.querySelector("main");
  main?.setAttribute("tabindex", "-1");
  main?.addEventListener("blur", () => main.removeAttribute("tabindex"), { once: true });
  main?.focus({ preventScroll: true });
}

/** Marks the reader's place in an article's contents, and keeps that mark in view. */
export function startContents(patched: Emitter<void>): void {
  const sheet = new ContentsSheet();
  const skipButton = createButton("Skip the contents", skipToText, { class: "contents-skip", "data-ui": true });
  let contents: HTMLElement | null = null;
  let entries: ContentsLink[] = [];
  let current: HTMLElement | undefined;
  let listScrollTop = 0;
  let isScheduled = false;

  const mark = () => {
    isScheduled = false;
    const link = findCurrent(entries)?.link;
    if (link === current) return;
    current?.removeAttribute("aria-current");
    link?.setAttribute("aria-current", "location");
    current = link;
    if (contents) reveal(link ?? entries[0]?.link ?? contents, contents);
  };
  const schedule = () => {
    if (!isScheduled && contents) requestAnimationFrame(mark);
    isScheduled = contents !== null;
  };
  const refresh = () => {
    const found = document.querySelector<HTMLElement>(".page > nav.contents");
    if (found && found !== contents) {
      found.scrollTop = listScrollTop;
      found.addEventListener("scroll", () => {
        listScrollTop = found.scrollTop;
      });
    }
    contents = found;
    entries = found ? listEntries(found) : [];
    const ofBook = found?.matches(".of-book") ? found : undefined;
    sheet.update(ofBook);
    if (!ofBook) skipButton.remove();
    else if (skipButton.nextSibling !== ofBook) ofBook.before(skipButton);
    mark();
  };

  refresh();
  patched.listen(refresh);
  for (const type of ["scroll", "hashchange"]) addEventListener(type, schedule);
  // A list that was hidden in a narrow window has not followed the mark.
  addEventListener("resize", () => current && contents && reveal(current, contents));
  // Pictures and fonts move the headings as they load.
  new ResizeObserver(schedule).observe(document.body);
}
