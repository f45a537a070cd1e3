import type { IncomingMessage } from "node:http";
import type { FileUse } from "../catalog/file-usage.ts";
import { documentKind } from "../deck/deck.ts";
import { isCleanPath } from "../deck/paths.ts";
import type { CatalogService } from "../indexing/catalog-service.ts";
import type { PageStore } from "../pages/page-store.ts";
import type { Access } from "./access.ts";

/** The library is still being read, so nobody knows yet whether only a draft uses the file. */
export const UNDECIDED = Symbol("undecided");

/** A speaker's own requests never need the rule, so the server starts without it. */
const loadRule = () => import("../catalog/withholding.ts");

interface WithheldFilesOptions {
  rootUrl: string;
  access: Access;
  pages: PageStore;
  catalog: CatalogService;
}

/** Applies the rule of `catalog/withholding.ts` to requests. */
export class WithheldFiles {
  private readonly options: WithheldFilesOptions;

  constructor(options: WithheldFilesOptions) {
    this.options = options;
  }

  /** Returns why the sender does not get a file, or undefined if they do. */
  async explain(request: IncomingMessage, realPath: string): Promise<string | typeof UNDECIDED | undefined> {
    const { access, pages, catalog } = this.options;
    if (access.allows(request, "drafts")) return undefined;
    const [suspicion] = await pages.get("suspicions", { paths: [realPath] });
    const { explainWithholding } = await loadRule();
    const byPage = suspicion === "export" ? "named" : await this.findUseByPage(request, realPath);
    const isSettled = byPage === "named" || (byPage && !explainWithholding(suspicion, byPage));
    const [use] = isSettled ? [byPage] : await catalog.findFileUses([realPath]);
    return use ? explainWithholding(suspicion, use) : UNDECIDED;
  }

  /** Returns those of the files that a list must not show to the sender. */
  async filter(request: IncomingMessage, paths: string[]): Promise<string[]> {
    const { access, pages, catalog } = this.options;
    if (paths.length === 0 || access.allows(request, "drafts")) return [];
    const [suspicions, uses] = await Promise.all([pages.get("suspicions", { paths }), catalog.findFileUses(paths)]);
    const { explainWithholding } = await loadRule();
    return paths.filter((_, index) => !uses[index] || explainWithholding(suspicions[index], uses[index]));
  }

  /**
   * Nearly every request for a file comes from a page that shows it. That one document then settles the matter, and the
   * picture need not wait for the whole library to be read.
   */
  private async findUseByPage(request: IncomingMessage, realPath: string): Promise<FileUse | undefined> {
    const { access, pages } = this.options;
    let use: FileUse | undefined;
    for (const path of new Set([this.findReferringPath(request), access.singleDocument])) {
      if (!path || !documentKind(path) || !isCleanPath(path) || !pages.root.find(path)) continue;
      const uses = await pages.get("fileUses", { path }).catch(() => undefined);
      const maySee = uses?.isPublished || access.allows(request, "drafts", path);
      if (maySee && uses?.named.includes(realPath)) return "named";
      if (access.allows(request, "notes", path) && uses?.inNotes.includes(realPath)) return "named";
      if (maySee && uses?.loaded.includes(realPath) && !uses.solutions.includes(realPath)) use = "beside-script";
    }
    return (await pages.get("siteUses", {})).named.includes(realPath) ? "named" : use;
  }

  private findReferringPath({ headers }: IncomingMessage): string | undefined {
    const { rootUrl } = this.options;
    try {
      const { pathname } = new URL(headers.referer ?? "");
      return pathname.startsWith(rootUrl) ? decodeURIComponent(pathname.slice(rootUrl.length)) : undefined;
    } catch {
      return undefined;
    }
  }
}
