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

/** Reloads an image, frame or stylesheet on the author's page when its file is saved. */
export class SavedFiles {
  /** The address at which each saved file is loaded anew, by its path. */
  private readonly addresses = new Map<string | undefined, string>();

  /** Tells the server which files the page loads, and all of them again after each break in the connection. */
  constructor(connection: ServerConnection) {
    const requestTimes = new Map<string, number>();
    const send = (paths: string[]) => {
      const files = paths.map((path) => ({ path, requestedAt: requestTimes.get(path) ?? 0 }));
      if (connection.rights?.author && files.length > 0) connection.send({ kind: "shows", files });
    };
    new PerformanceObserver((list) => {
      const known = requestTimes.size;
      for (const { name, initiatorType, startTime } of list.getEntries() as PerformanceResourceTiming[]) {
        const path = toContentPath(name);
        if (path && initiatorType !== "fetch") requestTimes.set(path, Date.now() - performance.now() + startTime);
      }
      send([...requestTimes.keys()].slice(known));
    }).observe({ type: "resource", buffered: true });
    connection.changed.listen(() => send([...requestTimes.keys()]));
  }

  async reload(path: string): Promise<void> {
    const href = `${contentUrl(path)}?saved=${Date.now()}`;
    this.addresses.set(path, href);
    this.renewPictures();
    for (const link of queryAll<HTMLLinkElement>(document, "link[rel=stylesheet]")) {
      if (toContentPath(link.href) !== path) continue;
      const fresh = Object.assign(document.createElement("link"), { rel: link.rel, media: link.media, href });
      link.after(fresh);
      await waitForLoad(fresh);
      link.remove();
    }
  }

  /** Call this after a patch too. For an address that the page has loaded before, a browser reuses the old picture. */
  renewPictures(): void {
    if (this.addresses.size === 0) return;
    const findNewer = (address: string) => {
      const newest = this.addresses.get(toContentPath(address));
      return newest === address ? undefined : newest;
    };
    for (const element of queryAll<HTMLImageElement | HTMLIFrameElement>(document, "img[src], iframe[src]")) {
      const address = findNewer(element.src);
      if (address) element.src = address;
    }
    for (const slide of queryAll(document, ".has-background")) {
      const address = findNewer(/url\("(.*)"\)/.exec(slide.style.backgroundImage)?.[1] ?? "");
      if (address) slide.style.backgroundImage = `url("${address}")`;
    }
  }
}
