import { ContentRoot } from "../content/content-root.ts";
import { ContentLoader } from "../content/loader.ts";
import { isCatalogFolder, walkDocuments } from "../content/walk.ts";
import { folderOf } from "../deck/paths.ts";
import { loadSite } from "../pages/page-context.ts";
import type { SiteSetup } from "../pages/worker.ts";
import { forEachYielding, waitAtMost } from "../util/scheduling.ts";
import { type DocumentEntries, type DocumentEntry, searchablesOf } from "./entries.ts";
import { DOCUMENTS_AT_ONCE, type Extractor } from "./extractor.ts";
import { areFresh } from "./file-table.ts";
import { FolderLists } from "./folder-lists.ts";
import { IndexSnapshot, type ScanResult } from "./snapshot.ts";
import type { StoredIndex } from "./stored/stored-index.ts";

interface ScannerParts {
  extractor: Extractor;
  entries: DocumentEntries;
  stored: StoredIndex | undefined;
}

export interface ScannerOwner {
  /** The main thread answers this, and it cannot answer while it is halfway through replacing the content. */
  generation(): Promise<number>;
  onSnapshot(): void;
  /** A document was parsed after its scan had gone on without it, so another scan is due. */
  onLateExtraction(): void;
  warn(message: string): void;
}

/** A scan goes on without a document that takes longer. If it is parsed after all, the next scan takes it in. */
const MAX_DOCUMENT_WAIT_MS = 2000;
const PARTIAL_SNAPSHOT_INTERVAL_MS = 1000;
/** After parsing this many, the threads stop at once, since publishing and storing the index need their memory. */
const MANY_DOCUMENTS = 100;
const RETRY_FAILURE_MS = 600_000;

/** Brings the catalog and the search index up to date with the files. Only one scan may run at a time. */
export class Scanner {
  snapshot: IndexSnapshot | undefined;
  private readonly setup: SiteSetup;
  /** This reads only settings and folders, so it needs no plugins. */
  private readonly loader = new ContentLoader();
  private readonly extractor: Extractor;
  private readonly entries: DocumentEntries;
  private readonly stored: StoredIndex | undefined;
  private readonly owner: ScannerOwner;
  private readonly beingExtracted = new Set<string>();
  private folderLists: FolderLists | undefined;
  /** The snapshot lacks something, even if no file has changed. */
  private isBehind = true;

  constructor(setup: SiteSetup, { extractor, entries, stored }: ScannerParts, owner: ScannerOwner) {
    this.setup = setup;
    this.extractor = extractor;
    this.entries = entries;
    this.stored = stored;
    this.owner = owner;
  }

  /** The absolute paths of the folders in which a change may concern the index, nearest the root first. */
  get folders(): Set<string> {
    const walked = Array.from(this.folderLists?.visited.values() ?? [], ({ file }) => file);
    return new Set([...walked, ...this.entries.table.folders]);
  }

  /** Takes in the changes to the files that the table suspects. */
  async scan(): Promise<void> {
    // A scan that spans two generations saw files of both, so it is repeated. Unchanged files are not parsed again.
    while (!(await this.scanGeneration(await this.owner.generation())));
    void this.stored?.saveIfWorthwhile();
  }

  /** Returns false when the content was replaced meanwhile. */
  private async scanGeneration(generation: number): Promise<boolean> {
    const { table } = this.entries;
    await table.check();
    if (this.snapshot && !table.hasChanges && !this.isBehind) {
      if ((await this.owner.generation()) !== generation) return false;
      if (this.snapshot.generation !== generation) this.owner.onSnapshot();
      this.snapshot.generation = generation;
      return true;
    }
    [table.hasChanges, this.isBehind] = [false, false];
    let isPublished = false;
    try {
      isPublished = await this.update(generation);
      return isPublished;
    } finally {
      this.isBehind ||= !isPublished;
    }
  }

  private async update(generation: number): Promise<boolean> {
    const { table, byPath } = this.entries;
    const content = await this.loader.open(new ContentRoot(this.setup.folder));
    const site = await loadSite({ content, options: this.setup.pageOptions });
    const found = new Map<string, DocumentEntry>();
    const publishPartial = () => this.publish({ site, entries: new Map(found), isPartial: true }, generation);
    if (!this.snapshot) await publishPartial();
    if (!this.folderLists) await this.stored?.restore(content);

    const paths: string[] = [];
    const startedAt = performance.now();
    const folderLists = new FolderLists(content.files.root, table, this.folderLists);
    const walk = walkDocuments({ files: folderLists, exclusions: content.exclusions }, { withUnlisted: true });
    await forEachYielding(walk, (documents) => {
      for (const path of documents) paths.push(path);
    });
    const siteFiles = table.adoptAll(content.files.fingerprints);
    // Until a check has been timed, the walk gives a rough figure for one.
    if (!this.folderLists) table.checkMs = Math.max(table.checkMs, performance.now() - startedAt);
    this.folderLists = folderLists;

    const changed: string[] = [];
    for (const path of paths) {
      const known = byPath.get(path);
      if (known && areFresh(known.files)) found.set(path, known);
      else if (!this.beingExtracted.has(path)) changed.push(path);
    }
    await this.extractAll(changed, found, () => this.snapshot?.isPartial && publishPartial());

    // The order is that of the walk, so that a server that has followed edits ranks hits as a new one would.
    const entries = new Map<string, DocumentEntry>();
    for (const path of paths) {
      const entry = found.get(path);
      if (entry) entries.set(path, entry);
    }
    if (!(await this.publish({ site, entries, isPartial: false }, generation))) return false;
    const folderFiles = Array.from(folderLists.visited.values(), ({ states }) => states);
    this.entries.retain(new Set(paths), entries.values(), [siteFiles, ...folderFiles]);
    return true;
  }

  private async extractAll(
    paths: string[],
    found: Map<string, DocumentEntry>,
    onProgress: () => unknown,
  ): Promise<void> {
    if (paths.length > 0) await this.extractor.ready();
    let [isScanWaiting, progressAt] = [true, performance.now()];
    const extract = async (path: string) => {
      const entry = await this.extract(path);
      if (isScanWaiting) found.set(path, entry);
      else this.noteLateExtraction();
    };
    const remaining = paths.values();
    const extractRemaining = async () => {
      for (const path of remaining) {
        await waitAtMost(MAX_DOCUMENT_WAIT_MS, extract(path));
        if (performance.now() - progressAt < PARTIAL_SNAPSHOT_INTERVAL_MS) continue;
        progressAt = performance.now();
        await onProgress();
      }
    };
    await Promise.all(Array.from({ length: DOCUMENTS_AT_ONCE }, extractRemaining));
    isScanWaiting = false;
    if (paths.length >= MANY_DOCUMENTS) await this.extractor.stopIfIdle();
  }

  private async extract(path: string): Promise<DocumentEntry> {
    this.beingExtracted.add(path);
    const extraction = await this.extractor.extract(path);
    this.beingExtracted.delete(path);
    const [entry, { failure, mayBeTransient }] = [this.entries.add(path, extraction), extraction];
    if (failure && isCatalogFolder(folderOf(path))) this.owner.warn(`${path} is left out of search: ${failure}`);
    if (mayBeTransient) setTimeout(() => this.retry(path, entry), RETRY_FAILURE_MS);
    if (!failure) this.stored?.noteChange();
    return entry;
  }

  private retry(path: string, failed: DocumentEntry): void {
    if (this.entries.byPath.get(path) !== failed) return;
    this.entries.byPath.delete(path);
    this.noteLateExtraction();
  }

  private noteLateExtraction(): void {
    this.isBehind = true;
    this.owner.onLateExtraction();
  }

  /** Changes the catalog and search together. Returns false, and changes nothing, when the content was replaced. */
  private async publish(result: ScanResult, generation: number): Promise<boolean> {
    if ((await this.owner.generation()) !== generation) return false;
    this.entries.textIndex.publish(searchablesOf(result.entries.values()));
    this.snapshot = new IndexSnapshot(result, generation);
    if (!result.isPartial) this.owner.onSnapshot();
    return true;
  }
}
