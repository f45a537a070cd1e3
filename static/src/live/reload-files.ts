import { queryAll } from "../dom.ts";
import { contentUrl } from "../urls.ts";
import type { ServerConnection } from "./connection.ts";
import { waitForLoad } from "./head.ts";

/** Returns a URL's path relative to the content root, or undefined if the URL is not content. */
function toContentPath(address: string): string | undefined {
  try {
    const { origin, pathname } = new URL(address, location.href);
    const root = contentUrl("");
    const path = decodeURIComponent(pathname.slice(root.pathname.length));
    return origin === root.origin && pathname.startsWith(root.pathname) && !path.startsWith("-/") ? path : undefined;
  } catch {
    return undefined;
  }
}

async function reload(path: string): Promise<void> {
  const address = `${contentUrl(path)}?saved=${Date.now()}`;
  for (const element of queryAll<HTMLImageElement | HTMLIFrameElement>(document, "img[src], iframe[src]")) {
    if (toContentPath(element.src) === path) element.src = address;
  }
  for (const slide of queryAll(document, ".has-background")) {
    const [, background = ""] = /url\("(.*)"\)/.exec(slide.style.backgroundImage) ?? [];
    if (toContentPath(background) === path) slide.style.backgroundImage = `url("${address}")`;
  }
  for (const link of queryAll<HTMLLinkElement>(document, "link[rel=stylesheet]")) {
    if (toContentPath(link.href) !== path) continue;
    const fresh = Object.assign(document.createElement("link"), { rel: link.rel, media: link.media, href: address });
    link.after(fresh);
    await waitForLoad(fresh);
    link.remove();
  }
}

/** Reloads an image, frame or stylesheet on the author's page when its file is saved. */
export function reloadSavedFiles(connection: ServerConnection, onReloaded: () => void): void {
  const paths = new Set<string>();
  const sendPaths = () => connection.rights?.author && connection.send({ kind: "shows", paths: [...paths] });
  new PerformanceObserver((list) => {
    const known = paths.size;
    for (const entry of list.getEntries()) {
      const path = toContentPath(entry.name);
      if (path && (entry as PerformanceResourceTiming).initiatorType !== "fetch") paths.add(path);
    }
    if (paths.size > known) sendPaths();
  }).observe({ type: "resource", buffered: true });
  connection.changed.listen(sendPaths);
  connection.messages.listen((message) => message.kind === "file" && reload(message.path).then(onReloaded));
}
