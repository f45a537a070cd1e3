import {
  encodePath,
  folderOf,
  foldersAbove,
  joinPath,
  leavesRoot,
  linkedPath,
  relativePath,
} from "../../deck/paths.ts";
import type { TitleSlide } from "../../preview/title-slide.ts";
import { formatPageParams, type PageParams } from "../../render/site/paging.ts";

/** One file of a static site, before it is written. */
export interface PlannedFile {
  kind:
    | "folder"
    | "document"
    | "file"
    | "moved"
    | "catalog"
    | "search"
    | "index"
    | "feed"
    | "robots"
    | "preview"
    | "archive"
    | "file-script";
  /** The path from the content root. For a `moved` page, it is the path of the document that the page redirects to. */
  source: string;
  /** The order and page number, for a folder's listing or a page of the catalog. */
  params?: PageParams;
  /** What a `preview` shows. */
  titleSlide?: TitleSlide;
}

/** Maps each route of the server to a file of the static site. A route is a URL's path without its first slash. */
export class SitePlan {
  /** The files to write, by their path in the site. */
  readonly files = new Map<string, PlannedFile>();
  /** Says why each file that viewers do not get was left out, by its path from the content root. */
  readonly withheld = new Map<string, string>();
  private readonly linkTargets = new Map<string, string>();
  /** The path in the site for each route. */
  private readonly sitePaths = new Map<string, string>();

  /**
   * Adds a file, with a number in its name if the path is taken. Authors' files are added first, so they keep their
   * names.
   */
  add(route: string, preferredPath: string, file: PlannedFile): void {
    let sitePath = preferredPath;
    for (let count = 2; this.files.has(sitePath); count++) sitePath = preferredPath.replace(/\.\w+$/, `-${count}$&`);
    this.files.set(sitePath, file);
    this.sitePaths.set(route, sitePath);
  }

  /**
   * Adds one page of a list. A static host ignores queries, so each order and page is a file, as in
   * `STEM.title.2.html`.
   */
  addListPage(route: string, stem: string, file: PlannedFile & { params: PageParams }): void {
    const { sort, page = 1 } = file.params;
    const name = [stem, sort, page > 1 && page, "html"].filter((part) => part).join(".");
    this.add(route + formatPageParams(file.params), name, file);
  }

  /** Tells whether a file can be added: the path is not taken, and none of its folders is a file. */
  isFree(sitePath: string): boolean {
    return sitePath === "" || (!this.files.has(sitePath) && this.isFree(folderOf(sitePath)));
  }

  sitePathOf(route: string): string | undefined {
    const found = ["", ".slide", ".article", ".md"]
      .map((extension) => this.sitePaths.get(route + extension))
      .find(Boolean);
    const link = found ? undefined : foldersAbove(`${route}/`).find((folder) => this.linkTargets.has(folder));
    return link ? this.sitePathOf(joinPath(this.linkTargets.get(link) ?? "", route.slice(link.length + 1))) : found;
  }

  /** Records that a folder is a symbolic link to one that is built under another path. URLs into it then lead there. */
  addLink(path: string, target: string): void {
    this.linkTargets.set(path, target);
  }

  /**
   * Makes a URL in the page at `from` relative, so that the site can be moved. Returns undefined if it needs no change.
   */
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

  /** Returns the public URL of an encoded route. `siteUrl` has no trailing slash. */
  absoluteUrl(route: string, siteUrl: string): string {
    return `${siteUrl}/${(this.relativeUrl(`/${route}`, "") ?? route).replace(/(^|\/)index\.html$/, "$1")}`;
  }
}
