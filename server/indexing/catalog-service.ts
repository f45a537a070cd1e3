import type { MissingPathAdvice } from "../catalog/catalog.ts";
import type { FileUse } from "../catalog/file-usage.ts";
import { foldersAbove } from "../deck/paths.ts";
import type { FolderRequest } from "../pages/jobs/folder.ts";
import type { JobEntry, PageStore } from "../pages/page-store.ts";
import { programDigest, type SnippetOrigin } from "../snippets/snippet.ts";
import type { WriteLine } from "../util/log.ts";
import { FrontPage, SMALL_LIBRARY_LIMIT } from "./front-page.ts";
import { IndexClient } from "./index-client.ts";
import type { IndexSetup } from "./scheduler.ts";

/** When the index is always kept up to date, it is first made this long after the start, so the first pages go first. */
const FIRST_SCAN_DELAY_MS = 1500;

/**
 * Answers questions about the library as a whole. The catalog of a small library is read by a page worker and cached
 * like a page. That of a large one is kept in the index thread, so the main thread never goes through all documents.
 */
export class CatalogService {
  readonly index: IndexClient;
  private readonly pages: PageStore;
  private readonly frontPage: FrontPage;
  private readonly listeners: (() => void)[] = [];
  private readonly firstScanTimer: NodeJS.Timeout | undefined;

  constructor(pages: PageStore, setup: IndexSetup, warn: WriteLine) {
    this.pages = pages;
    this.index = new IndexClient(setup, {
      generation: () => pages.generation,
      onSnapshot: () => {
        this.frontPage.invalidate();
        for (const listener of this.listeners) listener();
      },
      warn,
    });
    this.frontPage = new FrontPage(this.index, pages);
    if (setup.isAlwaysOn) this.firstScanTimer = setTimeout(() => this.index.scan(), FIRST_SCAN_DELAY_MS).unref();
  }

  /** Calls the listener each time that the index has read the whole library and found it changed. */
  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Returns a page of a folder's listing. The root's first page also has an overview of the library. */
  getListing(request: FolderRequest, maxAgeMs?: number): Promise<JobEntry<"folder">> {
    const isFrontPage = request.path === "" && !request.page;
    return this.pages.getEntry(
      "folder",
      request,
      maxAgeMs,
      isFrontPage ? () => this.frontPage.create(request) : undefined,
    );
  }

  /** Finds where a missing path has moved to, or what it may be a slip for. Returns undefined if that is not known yet. */
  async adviseOnMissing(path: string): Promise<MissingPathAdvice | undefined> {
    const data = await this.pages.get("smallCatalog", { limit: SMALL_LIBRARY_LIMIT });
    if (!data) return this.index.ask("missingPath", { path });
    const { Catalog } = await import("../catalog/catalog.ts");
    return new Catalog(data).adviseOnMissing(path);
  }

  /** Says how the library uses each of these files. An answer is undefined while that is not known yet. */
  findFileUses(realPaths: string[]): Promise<(FileUse | undefined)[]> {
    return this.index.ask("fileUses", { paths: realPaths });
  }

  /** Finds a runnable snippet of a published document that has exactly this text. */
  findSnippet(program: string): Promise<SnippetOrigin | undefined> {
    return this.index.ask("snippet", { digest: programDigest(program) });
  }

  /** Call this when the content has been replaced by a commit, right after `PageStore.invalidate`. */
  invalidate(changedPaths?: readonly string[]): void {
    this.frontPage.invalidate();
    if (!this.index.isStarted) return;
    const folders = changedPaths && [...new Set(["", ...changedPaths.flatMap(foldersAbove)])];
    this.index.scan(folders?.map((folder) => this.pages.root.absolute(folder)));
  }

  close(): Promise<void> {
    clearTimeout(this.firstScanTimer);
    return this.index.close();
  }
}
