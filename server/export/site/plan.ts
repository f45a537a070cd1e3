import { existsSync } from "node:fs";
import type { LoadContext } from "../../content/load-context.ts";
import { isDocumentSource } from "../../content/names.ts";
import { walkFolders } from "../../content/walk.ts";
import { documentKind } from "../../deck/deck.ts";
import { encodePath, folderOf, joinPath, leavesRoot, linkedPath, nameOf, relativePath } from "../../deck/paths.ts";
import { readFolder } from "../../pages/listing-html.ts";
import { formatPageParams, listPageParams, type PageParams } from "../../render/site/paging.ts";
import { MANIFEST } from "./output-folder.ts";

export interface Entry {
  kind: "folder" | "document" | "file" | "moved" | "catalog" | "search" | "index" | "feed";
  /** From the content root. For a former address, the document that has it now. */
  source: string;
  /** Of a folder or a page of the catalog. */
  params?: PageParams;
}

/** Which file of the site stands for each address of the server. */
export class SitePlan {
  /** By path in the site. */
  readonly entries = new Map<string, Entry>();
  /** From a path of the server to the path in the site. */
  private readonly places = new Map<string, string>();

  /** A file host knows a page by its extension. An author's own file of that name keeps it. */
  add(address: string, wanted: string, entry: Entry): void {
    let place = wanted;
    for (let count = 2; this.entries.has(place); count++) place = wanted.replace(/\.\w+$/, `-${count}$&`);
    this.entries.set(place, entry);
    this.places.set(address, place);
  }

  /** A file host takes no notice of a query, so each order and page of a list is a file: `STEM.title.2.html`. */
  addListPage(address: string, stem: string, entry: Entry & { params: PageParams }): void {
    const { sort, page = 1 } = entry.params;
    const name = [stem, sort, page > 1 && page, "html"].filter((part) => part).join(".");
    this.add(address + formatPageParams(entry.params), name, entry);
  }

  /** Whether a file can stand there: the path is free, and none of its folders is a file. */
  isFree(place: string): boolean {
    return place === "" || (!this.entries.has(place) && this.isFree(folderOf(place)));
  }

  placeOf(address: string): string | undefined {
    return ["", ".slide", ".article", ".md"].map((extension) => this.places.get(address + extension)).find(Boolean);
  }

  /** A URL in the page at `from`, made to work wherever the site is put. Undefined when it already does. */
  relativeUrl(url: string, from: string): string | undefined {
    const address = linkedPath(from, url);
    if (address === undefined || leavesRoot(address)) return undefined;
    const [, query = "", hash = ""] = /^[^?#]*([^#]*)(.*)$/s.exec(url) ?? [];
    const listPagePlace = query && this.places.get(address + query);
    if (listPagePlace) return encodePath(relativePath(folderOf(from), listPagePlace)) + hash;
    const place = this.placeOf(address) ?? address;
    if (place === address && !url.startsWith("/")) return undefined;
    return encodePath(relativePath(folderOf(from), place)) + query + hash;
  }

  /** `address` runs from the root and is encoded. `siteUrl` has no slash at its end. */
  absoluteUrl(address: string, siteUrl: string): string {
    return `${siteUrl}/${(this.relativeUrl(`/${address}`, "") ?? address).replace(/(^|\/)index\.html$/, "$1")}`;
  }
}

/** Lists every folder and file that the server would serve, except installed packages and sites that were built. */
function* listContent({ files }: LoadContext, outputPath: string | undefined): Generator<Entry> {
  const enters = (name: string, path: string) =>
    name !== "node_modules" && path !== outputPath && !existsSync(files.root.absolute(joinPath(path, MANIFEST)));
  for (const { folder, files: paths } of walkFolders(files, { enters, repeatsLinkedFolders: true })) {
    yield { kind: "folder", source: folder };
    for (const source of paths) {
      if (documentKind(source)) yield { kind: "document", source };
      else if (!isDocumentSource(nameOf(source))) yield { kind: "file", source };
    }
  }
}

/** Plans the pages and files of the content itself. `outputPath` is the output folder, if that is inside the root. */
export async function planSite(content: LoadContext, withDrafts: boolean, outputPath: string | undefined) {
  const plan = new SitePlan();
  const found = [...listContent(content, outputPath)];
  for (const entry of found) if (entry.kind === "file") plan.add(entry.source, entry.source, entry);
  for (const entry of found) {
    const { kind, source } = entry;
    for (const params of kind === "folder" ? listPageParams((await readFolder(source, content)).size) : []) {
      plan.addListPage(source, joinPath(source, "index"), { ...entry, params });
    }
    const head = kind === "document" ? await content.loadHead(source) : undefined;
    if (kind === "document" && (withDrafts || !head?.settings.draft)) plan.add(source, `${source}.html`, entry);
  }
  return plan;
}
