import { queryAll } from "../dom.ts";

const requested = new WeakSet<Element>();

function waitForEvent(element: Element, success: string): Promise<unknown> {
  return new Promise((resolve) => {
    for (const type of [success, "error"]) element.addEventListener(type, resolve, true);
  });
}

function load(element: HTMLElement): Promise<unknown> | undefined {
  if (requested.has(element)) return undefined;
  requested.add(element);
  if (element instanceof HTMLLinkElement) return element.sheet ? undefined : waitForEvent(element, "load");
  if (element instanceof HTMLVideoElement) {
    Object.assign(element, { preload: "auto", controls: false }).load();
    return waitForEvent(element, "loadeddata");
  }
  element.setAttribute("loading", "eager");
  if (element instanceof HTMLImageElement) return element.complete ? undefined : waitForEvent(element, "load");
  const source = element.dataset.src ?? element.getAttribute("src");
  if (!source) return undefined;
  element.setAttribute("src", source);
  return waitForEvent(element, "load");
}

/** Loads all lazy content and waits for it. Returns the URLs of images on other sites that failed to load. */
export async function loadAllContent(timeoutMs: number): Promise<string[]> {
  const loads = queryAll(document, "img, iframe, video, link[rel=stylesheet]").map(load);
  if (document.readyState !== "complete") loads.push(new Promise((resolve) => addEventListener("load", resolve)));
  await Promise.race([Promise.all(loads), new Promise((resolve) => setTimeout(resolve, timeoutMs))]);
  // The browser requests fonts only during layout, so this forces one.
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  const missing = [...document.images].filter(
    ({ naturalWidth, src }) => naturalWidth === 0 && !src.startsWith(location.origin),
  );
  return missing.map(({ src }) => src.slice(0, 200));
}
