import { create, queryAll } from "../dom.ts";

/** Loads the web fonts that another tool's deck names. A link that a script adds does not hold up the page. */
export function loadDeckFonts(): void {
  const urls: string[] = JSON.parse(document.querySelector<HTMLElement>(".canvas")?.dataset.fonts ?? "[]");
  const loaded = queryAll(document.head, "link[data-ui]").map((link) => link.getAttribute("href"));
  for (const href of urls) {
    if (!loaded.includes(href)) document.head.append(create("link", { rel: "stylesheet", href, "data-ui": true }));
  }
}
