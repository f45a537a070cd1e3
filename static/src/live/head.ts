import { all, setAttributes } from "../dom.ts";

const sheetsOf = (page: Document) => all<HTMLLinkElement>(page.head, "link[rel=stylesheet]");

/** Without the query that makes a saved stylesheet load again. */
const nameOf = (link: HTMLLinkElement) => `${link.getAttribute("href")?.replace(/\?saved=.*/, "")} ${link.media}`;

export function loaded(link: HTMLLinkElement): Promise<unknown> {
  return new Promise((resolve) => {
    for (const type of ["load", "error"]) link.addEventListener(type, resolve);
  });
}

/** Takes over the title, settings and stylesheets. True when the look of the whole page may have changed. */
export async function patchHead(fresh: Document): Promise<boolean> {
  const [live, wanted] = [document.documentElement, fresh.documentElement];
  const lookOf = (root: HTMLElement) => [root.lang, root.dir, root.dataset.aspect].join();
  const changesLook = lookOf(live) !== lookOf(wanted);
  document.title = fresh.title;
  for (const name of ["lang", "dir", "data-aspect", "data-duration", "data-version"]) {
    setAttributes(live, { [name]: wanted.getAttribute(name) ?? undefined });
  }

  // The old sheets go only when the new ones are there, so the page is never without.
  const old = sheetsOf(document);
  const added: HTMLLinkElement[] = [];
  let previous: Element | undefined;
  for (const link of sheetsOf(fresh)) {
    const at = old.findIndex((each) => nameOf(each) === nameOf(link));
    if (at < 0) {
      added.push(link);
      if (previous) previous.after(link);
      else document.head.prepend(link);
    }
    previous = at < 0 ? link : old.splice(at, 1)[0];
  }
  await Promise.all(added.map(loaded));
  for (const link of old) link.remove();
  return changesLook || added.length + old.length > 0;
}
