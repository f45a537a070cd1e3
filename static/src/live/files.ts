import { contentUrl } from "../address.ts";
import { all } from "../dom.ts";
import type { Connection } from "./connection.ts";
import { loaded } from "./head.ts";

/** The path from the content root, for what lies under it. */
function contentPath(address: string): string | undefined {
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
  for (const shown of all<HTMLImageElement | HTMLIFrameElement>(document, "img[src], iframe[src]")) {
    if (contentPath(shown.src) === path) shown.src = address;
  }
  for (const slide of all(document, ".has-background")) {
    const [, background = ""] = /url\("(.*)"\)/.exec(slide.style.backgroundImage) ?? [];
    if (contentPath(background) === path) slide.style.backgroundImage = `url("${address}")`;
  }
  for (const link of all<HTMLLinkElement>(document, "link[rel=stylesheet]")) {
    if (contentPath(link.href) !== path) continue;
    const fresh = Object.assign(document.createElement("link"), { rel: link.rel, media: link.media, href: address });
    link.after(fresh);
    await loaded(fresh);
    link.remove();
  }
}

/** Shows the author a picture or stylesheet again when it is saved. */
export function reloadSavedFiles(connection: Connection, onReloaded: () => void): void {
  const paths = new Set<string>();
  const tell = () => connection.rights?.author && connection.send({ kind: "shows", paths: [...paths] });
  new PerformanceObserver((list) => {
    const known = paths.size;
    for (const entry of list.getEntries()) {
      const path = contentPath(entry.name);
      if (path && (entry as PerformanceResourceTiming).initiatorType !== "fetch") paths.add(path);
    }
    if (paths.size > known) tell();
  }).observe({ type: "resource", buffered: true });
  connection.changed.listen(tell);
  connection.messages.listen((message) => message.kind === "file" && reload(message.path).then(onReloaded));
}
