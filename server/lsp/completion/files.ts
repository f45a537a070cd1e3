import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { addressOf } from "../../check/address.ts";
import { isDocumentSource } from "../../content/names.ts";
import { documentKind } from "../../deck/deck.ts";
import { folderOf, isExternal, joinPath, nameOf } from "../../deck/paths.ts";
import type { Subject } from "../subject.ts";
import type { Offer } from "./offer.ts";

export type NameFilter = (name: string) => boolean;

export const isPicture: NameFilter = (name) => /\.(png|jpe?g|gif|svg|webp|avif|bmp|ico)$/i.test(name);

function entries(folder: string, { site }: Subject, isWanted: NameFilter = () => true): CompletionItem[] {
  const { folders, files } = site.content.files.list(folder);
  // Recordings and copies of documents are of no use in one.
  const usable = files.filter((name) => documentKind(name) || !isDocumentSource(name));
  return [
    ...usable.filter(isWanted).map((label) => ({ label, kind: CompletionItemKind.File })),
    ...folders.map((name) => ({ label: `${name}/`, kind: CompletionItemKind.Folder })),
  ];
}

/** The next name of a path that runs from the document's folder. */
export function fileOffer(written: string, subject: Subject, isWanted?: NameFilter): Offer {
  const folder = joinPath(folderOf(subject.path), folderOf(written));
  return { typed: nameOf(written), items: entries(folder, subject, isWanted) };
}

export async function anchorOffer(typed: string, document: string, { site }: Subject): Promise<Offer> {
  const ids = [...((await site.anchors(document))?.named.keys() ?? [])];
  return { typed, items: ids.map((label) => ({ label, kind: CompletionItemKind.Reference })) };
}

/** The next name of a URL on this site, or after `#` an anchor. */
export async function urlOffer(written: string, subject: Subject, isWanted?: NameFilter): Promise<Offer | undefined> {
  if (isExternal(written)) return undefined;
  const hash = written.indexOf("#");
  if (hash < 0) {
    const folder = addressOf(written.slice(0, written.lastIndexOf("/") + 1) || ".", subject.path)?.path ?? "";
    const items = entries(folder.replace(/\/$/, ""), subject, isWanted).map((item) => ({
      ...item,
      insertText: item.label.replace(/[ %#?()[\]"]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`),
    }));
    return { typed: nameOf(written), items };
  }
  const { path = "" } = addressOf(written, subject.path) ?? {};
  const target = path === subject.path ? { path } : await subject.site.target(path);
  return "path" in target && documentKind(target.path)
    ? anchorOffer(written.slice(hash + 1), target.path, subject)
    : undefined;
}
