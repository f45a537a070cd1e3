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

function isLocal(element: Element): boolean {
  const source = element.getAttribute("src") ?? element.querySelector("source")?.getAttribute("src");
  const link = Object.assign(document.createElement("a"), { href: source ?? "" });
  return Boolean(source) && link.origin === location.origin;
}

/** Loads all lazy content and waits for it. Returns the URLs of images on other sites that failed to load. */
export async function loadAllContent(timeoutMs: number): Promise<string[]> {
  const waitFor = (loading: unknown) => Promise.race([loading, new Promise((done) => setTimeout(done, timeoutMs))]);
  const elements = queryAll(document, "img, iframe, video, link[rel=stylesheet]");
  const loads = elements.map(load);
  if (document.readyState !== "complete") loads.push(new Promise((resolve) => addEventListener("load", resolve)));
  const all = waitFor(Promise.all(loads));
  // The talk's own files share the disk and the processor, so each gets the whole time in turn.
  for (const [index, element] of elements.entries()) if (isLocal(element)) await waitFor(loads[index]);
  await all;
  // The browser requests fonts only during layout, so this forces one.
  document.body.getBoundingClientRect();
  await document.fonts.ready;
  const missing = [...document.images].filter(
    ({ naturalWidth, src }) => naturalWidth === 0 && !src.startsWith(location.origin),
  );
  return missing.map(({ src }) => src.slice(0, 200));
}
