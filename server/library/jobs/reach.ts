import { documentKind, extensionOf } from "../../deck/deck.ts";
import { listLinks, rewriteHtml, rewriteStyle } from "../../deck/links.ts";
import { linkedPath } from "../../deck/paths.ts";
import { findAll } from "../../deck/walk.ts";
import type { Desk } from "../workshop.ts";

function styleUrls(text: string): string[] {
  const urls: string[] = [];
  rewriteStyle(text, (url) => void urls.push(url));
  return urls;
}

async function urlsIn(path: string, isStart: boolean, desk: Desk): Promise<string[]> {
  if (documentKind(path)) {
    const deck = await desk.deck(path);
    const links = listLinks(deck).filter(({ kind }) => isStart || kind !== "link");
    const inStyles = findAll(deck, "html").flatMap(({ value }) => styleUrls(value));
    const css = deck.settings.css?.replace(desk.options.rootUrl, (root, at: number) => (at === 0 ? "/" : root));
    return [...links.map(({ url }) => url), ...inStyles, css ?? ""];
  }
  if (!["html", "htm", "svg", "css"].includes(extensionOf(path))) return [];
  const text = desk.files.read(path).toString();
  const urls = styleUrls(text);
  rewriteHtml(text, (url) => void urls.push(url));
  return urls;
}

/** A document and the files that it refers to, with what those need in turn to be shown. */
export async function reach({ path: start }: { path: string }, desk: Desk): Promise<string[]> {
  const reached = new Set([start]);
  for (const path of reached) {
    for (const url of await urlsIn(path, path === start, desk).catch(() => [])) {
      const target = linkedPath(path, url);
      if (target && desk.files.find(target)?.stats.isFile()) reached.add(target);
    }
  }
  return [...reached];
}
