import { encodePath, folderOf, leavesRoot, linkedPath, relativePath } from "../../deck/paths.ts";
import { formatPageParams, type PageParams } from "../../render/site/paging.ts";

export interface PlannedFile {
  kind: "folder" | "document" | "file" | "moved" | "catalog" | "search" | "index" | "feed";
  /** From the content root. For a former address, the document that has it now. */
  source: string;
  /** Of a folder or a page of the catalog. */
  params?: PageParams;
}

/** Which file of the site stands for each address of the server. */
export class SitePlan {
  /** By path in the site. */
  readonly files = new Map<string, PlannedFile>();
  /** From a path of the server to the path in the site. */
  private readonly sitePaths = new Map<string, string>();

  /** A file host knows a page by its extension. An author's own file of that name keeps it. */
  add(route: string, preferredPath: string, file: PlannedFile): void {
    let sitePath = preferredPath;
    for (let count = 2; this.files.has(sitePath); count++) sitePath = preferredPath.replace(/\.\w+$/, `-${count}$&`);
    this.files.set(sitePath, file);
    this.sitePaths.set(route, sitePath);
  }

  /** A file host takes no notice of a query, so each order and page of a list is a file: `STEM.title.2.html`. */
  addListPage(route: string, stem: string, file: PlannedFile & { params: PageParams }): void {
    const { sort, page = 1 } = file.params;
    const name = [stem, sort, page > 1 && page, "html"].filter((part) => part).join(".");
    this.add(route + formatPageParams(file.params), name, file);
  }

  /** Whether a file can stand there: the path is free, and none of its folders is a file. */
  isFree(sitePath: string): boolean {
    return sitePath === "" || (!this.files.has(sitePath) && this.isFree(folderOf(sitePath)));
  }

  sitePathOf(route: string): string | undefined {
    return ["", ".slide", ".article", ".md"].map((extension) => this.sitePaths.get(route + extension)).find(Boolean);
  }

  /** A URL in the page at `from`, made to work wherever the site is put. Undefined when it already does. */
  relativeUrl(url: string, from: string): string | undefined {
    const route = linkedPath(from, url);
    if (route === undefined || leavesRoot(route)) return undefined;
    const [, query = "", hash = ""] = /^[^?#]*([^#]*)(.*)$/s.exec(url) ?? [];
    const listPagePath = query && this.sitePaths.get(route + query);
    if (listPagePath) return encodePath(relativePath(folderOf(from), listPagePath)) + hash;
    const sitePath = this.sitePathOf(route) ?? route;
    if (sitePath === route && !url.startsWith("/")) return undefined;
    return encodePath(relativePath(folderOf(from), sitePath)) + query + hash;
  }

  /** `address` runs from the root and is encoded. `siteUrl` has no slash at its end. */
  absoluteUrl(route: string, siteUrl: string): string {
    return `${siteUrl}/${(this.relativeUrl(`/${route}`, "") ?? route).replace(/(^|\/)index\.html$/, "$1")}`;
  }
}
