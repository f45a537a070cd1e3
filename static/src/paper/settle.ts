import { all } from "../dom.ts";

const settled = new WeakSet<Element>();

function heard(element: Element, success: string): Promise<unknown> {
  return new Promise((resolve) => {
    for (const type of [success, "error"]) element.addEventListener(type, resolve, true);
  });
}

function load(element: HTMLElement): Promise<unknown> | undefined {
  if (settled.has(element)) return undefined;
  settled.add(element);
  if (element instanceof HTMLLinkElement) return element.sheet ? undefined : heard(element, "load");
  if (element instanceof HTMLVideoElement) {
    Object.assign(element, { preload: "auto", controls: false }).load();
    return heard(element, "loadeddata");
  }
  element.setAttribute("loading", "eager");
  if (element instanceof HTMLImageElement) return element.complete ? undefined : heard(element, "load");
  const source = element.dataset.src ?? element.getAttribute("src");
  if (!source) return undefined;
  element.setAttribute("src", source);
  return heard(element, "load");
}

/** Loads what a page would leave until it is near, and waits for all of it. Gives the pictures on other sites that did not come. */
export async function settle(patienceMs: number): Promise<string[]> {
  const parts = all(document, "img, iframe, video, link[rel=stylesheet]").map(load);
  if (document.readyState !== "complete") parts.push(new Promise((resolve) => addEventListener("load", resolve)));
  await Promise.race([Promise.all(parts), new Promise((resolve) => setTimeout(resolve, patienceMs))]);
  // Fonts are asked for only by a layout.
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  const missing = [...document.images].filter(
    ({ naturalWidth, src }) => naturalWidth === 0 && !src.startsWith(location.origin),
  );
  return missing.map(({ src }) => src.slice(0, 200));
}
