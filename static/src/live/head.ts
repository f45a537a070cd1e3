import { queryAll, setAttributes } from "../dom.ts";

const findStylesheets = (page: Document) => queryAll<HTMLLinkElement>(page.head, "link[rel=stylesheet]:not([data-ui])");

/** Identifies a stylesheet, ignoring the query that is added to reload it after a save. */
const stylesheetKey = (link: HTMLLinkElement) =>
  `${link.getAttribute("href")?.replace(/\?saved=.*/, "")} ${link.media}`;

export function waitForLoad(link: HTMLLinkElement): Promise<unknown> {
  return new Promise((resolve) => {
    for (const type of ["load", "error"]) link.addEventListener(type, resolve);
  });
}

/**
 * Copies the title, settings and stylesheets from a newer page. Returns true if the whole page may now look different.
 */
export async function patchHead(fresh: Document): Promise<boolean> {
  const [live, wanted] = [document.documentElement, fresh.documentElement];
  const appearanceKey = (root: HTMLElement) => [root.lang, root.dir, root.dataset.aspect].join();
  const changesAppearance = appearanceKey(live) !== appearanceKey(wanted);
  document.title = fresh.title;
  for (const name of ["lang", "dir", "data-aspect", "data-duration", "data-draft", "data-edit", "data-version"]) {
    setAttributes(live, { [name]: wanted.getAttribute(name) ?? undefined });
  }

  // The old stylesheets are removed only once the new ones have loaded, so that the page is never unstyled.
  const old = findStylesheets(document);
  const added: HTMLLinkElement[] = [];
  let previous: Element | undefined;
  for (const link of findStylesheets(fresh)) {
    const at = old.findIndex((each) => stylesheetKey(each) === stylesheetKey(link));
    if (at < 0) {
      added.push(link);
      if (previous) previous.after(link);
      else document.head.prepend(link);
    }
    previous = at < 0 ? link : old.splice(at, 1)[0];
  }
  await Promise.all(added.map(waitForLoad));
  for (const link of old) link.remove();
  const [oldStyle, newStyle] = [document, fresh].map(({ head }) => head.querySelector("style[data-theme]"));
  oldStyle?.remove();
  if (newStyle) document.head.append(newStyle);
  return changesAppearance || added.length + old.length > 0;
}
