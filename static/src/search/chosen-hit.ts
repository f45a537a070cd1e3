import { queryAll } from "../dom.ts";

const KEY = "present.v1.hit";

/** A hit's URL names only its slide and step. This passes its words on to the next page, which can scroll to them. */
export function rememberChosenHits(): void {
  addEventListener("click", ({ target }) => {
    const hit = target instanceof Element ? target.closest<HTMLAnchorElement>("a.hit") : null;
    if (!hit) return;
    const words = queryAll(hit, "mark").map(({ textContent }) => textContent);
    try {
      sessionStorage.setItem(KEY, JSON.stringify({ url: hit.href, words: words.join(" ") }));
    } catch {}
  });
}

/** Returns the words of the hit that has opened this page, if one has. A reload does not get them again. */
export function takeWordsOfHit(): string {
  try {
    const { url, words } = JSON.parse(sessionStorage.getItem(KEY) ?? "");
    sessionStorage.removeItem(KEY);
    return url === location.href ? String(words) : "";
  } catch {
    return "";
  }
}
