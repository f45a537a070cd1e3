import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { resolveLocalUrl } from "../../check/local-url.ts";
import { isDocumentSource } from "../../content/names.ts";
import { documentKind } from "../../deck/deck.ts";
import { folderOf, isExternal, joinPath, nameOf } from "../../deck/paths.ts";
import type { RequestContext } from "../request-context.ts";
import type { Completions } from "./completions.ts";

export type NameFilter = (name: string) => boolean;

export const isPicture: NameFilter = (name) => /\.(png|jpe?g|gif|svg|webp|avif|bmp|ico)$/i.test(name);

function folderItems(folder: string, { site }: RequestContext, isWanted: NameFilter = () => true): CompletionItem[] {
  const { folders, files } = site.content.files.list(folder);
  // Recordings and backup copies of documents are left out, since a document cannot use them.
  const usable = files.filter((name) => documentKind(name) || !isDocumentSource(name));
  return [
    ...usable.filter(isWanted).map((label) => ({ label, kind: CompletionItemKind.File })),
    ...folders.map((name) => ({ label: `${name}/`, kind: CompletionItemKind.Folder })),
  ];
}

/** Completes the next segment of a path that is relative to the document's folder. */
export function completeFile(written: string, context: RequestContext, isWanted?: NameFilter): Completions {
  const folder = joinPath(folderOf(context.path), folderOf(written));
  return { typed: nameOf(written), items: folderItems(folder, context, isWanted) };
}

export async function completeAnchor(typed: string, document: string, { site }: RequestContext): Promise<Completions> {
  const ids = [...((await site.loadAnchors(document))?.shared.keys() ?? [])];
  return { typed, items: ids.map((label) => ({ label, kind: CompletionItemKind.Reference })) };
}

/** Completes the next segment of a URL on this site, or the anchor after its `#`. */
export async function completeUrl(
  written: string,
  context: RequestContext,
  isWanted?: NameFilter,
): Promise<Completions | undefined> {
  if (isExternal(written)) return undefined;
  const hash = written.indexOf("#");
  if (hash < 0) {
    const folder = resolveLocalUrl(written.slice(0, written.lastIndexOf("/") + 1) || ".", context.path)?.path ?? "";
    const items = folderItems(folder.replace(/\/$/, ""), context, isWanted).map((item) => ({
      ...item,
      insertText: item.label.replace(/[ %#?()[\]"]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`),
    }));
    return { typed: nameOf(written), items };
  }
  const { path = "" } = resolveLocalUrl(written, context.path) ?? {};
  const target = path === context.path ? { path } : await context.site.resolve(path);
  return "path" in target && documentKind(target.path)
    ? completeAnchor(written.slice(hash + 1), target.path, context)
    : undefined;
}
