import { documentKind } from "../deck/deck.ts";
import { listLinks } from "../deck/links.ts";
import { linkedPath } from "../deck/paths.ts";
import { mayHoldUrls, rewriteFileUrls } from "../deck/urls.ts";
import type { LoadContext } from "./load-context.ts";
import { removeUrlPrefix } from "./url-prefix.ts";

async function findUrls(path: string, followsLinks: boolean, content: LoadContext): Promise<string[]> {
  if (documentKind(path)) {
    const deck = await content.loadDeck(path);
    const links = listLinks(deck).filter(({ kind }) => followsLinks || kind !== "link");
    return [...links.map(({ url }) => url), deck.settings.css ?? ""];
  }
  const urls: string[] = [];
  if (mayHoldUrls(path)) rewriteFileUrls(path, content.files.read(path), (url) => void urls.push(url));
  return urls;
}

/** Returns a document, the files that it refers to, and the files that those need in turn in order to be shown. */
export async function findReferencedFiles(document: string, rootUrl: string, content: LoadContext): Promise<string[]> {
  const { files } = content;
  const found = new Set([document]);
  for (const path of found) {
    for (const url of await findUrls(path, path === document, content).catch(() => [])) {
      const target = linkedPath(path, removeUrlPrefix(url, rootUrl, files));
      if (target && files.isFile(target)) found.add(target);
    }
  }
  return [...found];
}
