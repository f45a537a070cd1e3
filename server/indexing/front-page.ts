import type { FolderRequest } from "../pages/jobs/folder.ts";
import type { JobEntry, PageStore } from "../pages/page-store.ts";
import { type Fingerprints, invalidateFingerprints } from "../util/fingerprint.ts";
import type { IndexClient } from "./index-client.ts";

/** A library of up to this many documents and folders needs no index for its catalog. Each is a file to check. */
export const SMALL_LIBRARY_LIMIT = 600;
/** A page that is made from the index is made again after this long, since questions keep the index polling. */
const INDEXED_PAGE_TTL_MS = 2000;

function awaitsOverview({ value }: JobEntry<"folder">): boolean {
  return "result" in value && value.result?.awaitsOverview === true;
}

/**
 * Makes the root's listing with its overview of the whole library, in the cheapest way that the library's size allows.
 * A page that had to go without the overview is out of date at once, so an open copy of it fetches the next.
 */
export class FrontPage {
  private readonly index: IndexClient;
  private readonly pages: PageStore;
  /** The library has proved too large to be read for each change. */
  private needsIndex = false;
  /** The fingerprints of the cached pages that were made from the index, by their request. */
  private readonly indexedPages = new Map<string, Fingerprints>();
  private invalidations = 0;

  constructor(index: IndexClient, pages: PageStore) {
    this.index = index;
    this.pages = pages;
  }

  async create(request: FolderRequest): Promise<JobEntry<"folder">> {
    if (this.needsIndex) return this.createFromIndex(request);
    const entry = await this.pages.runJob("folder", { ...request, catalogLimit: SMALL_LIBRARY_LIMIT });
    if (!awaitsOverview(entry)) return entry;
    this.needsIndex = true;
    invalidateFingerprints(entry.fingerprints);
    return entry;
  }

  /** Call this when the index has changed, or is about to. */
  invalidate(): void {
    this.invalidations++;
    for (const fingerprints of this.indexedPages.values()) invalidateFingerprints(fingerprints);
    this.indexedPages.clear();
  }

  private async createFromIndex(request: FolderRequest): Promise<JobEntry<"folder">> {
    const { invalidations } = this;
    const overview = await this.index.ask("overview", {}).catch(() => undefined);
    const entry = await this.pages.runJob("folder", { ...request, overview: overview ?? "awaited" });
    if (invalidations !== this.invalidations) invalidateFingerprints(entry.fingerprints);
    // An open page still watches the previous entry's fingerprints, and must come for these.
    invalidateFingerprints(this.indexedPages.get(JSON.stringify(request)) ?? new Map());
    this.indexedPages.set(JSON.stringify(request), entry.fingerprints);
    return { ...entry, expires: performance.now() + INDEXED_PAGE_TTL_MS };
  }
}
