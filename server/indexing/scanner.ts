import { ContentRoot } from "../content/content-root.ts";
import { ContentLoader } from "../content/loader.ts";
import { walkDocuments } from "../content/walk.ts";
import { loadSite } from "../pages/page-context.ts";
import type { SiteSetup } from "../pages/worker.ts";
import { forEachYielding } from "../util/scheduling.ts";
import { type DocumentEntries, type DocumentEntry, searchablesOf } from "./entries.ts";
import { type ExtractionListener, ExtractionQueue } from "./extraction-queue.ts";
import type { Extractor } from "./extractor.ts";
import { areFresh } from "./file-table.ts";
import { FolderLists } from "./folder-lists.ts";
import { IndexSnapshot, type ScanResult } from "./snapshot.ts";
import type { StoredIndex } from "./stored/stored-index.ts";

interface ScannerParts {
  extractor: Extractor;
  entries: DocumentEntries;
  stored: StoredIndex | undefined;
}

export interface ScannerOwner extends ExtractionListener {
  /** The main thread answers this, and it cannot answer while it is halfway through replacing the content. */
  generation(): Promise<number>;
  onSnapshot(): void;
}

const PARTIAL_SNAPSHOT_INTERVAL_MS = 1000;

/** Brings the catalog and the search index up to date with the files. Only one scan may run at a time. */
export class Scanner {
  snapshot: IndexSnapshot | undefined;
  private readonly setup: SiteSetup;
  /** This reads only settings and folders, so it needs no plugins. */
  private readonly loader = new ContentLoader();
  private readonly queue: ExtractionQueue;
  private readonly entries: DocumentEntries;
  private readonly stored: StoredIndex | undefined;
  private readonly owner: ScannerOwner;
  private folderLists: FolderLists | undefined;
  /** The snapshot lacks something, even if no file has changed. */
  private isBehind = true;

  constructor(setup: SiteSetup, { extractor, entries, stored }: ScannerParts, owner: ScannerOwner) {
    this.setup = setup;
    const onLateExtraction = () => {
      this.isBehind = true;
      owner.onLateExtraction();
    };
    this.queue = new ExtractionQueue(extractor, entries, { ...owner, onLateExtraction });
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
    let partialAt = Number.NEGATIVE_INFINITY;
    const publishPartial = async () => {
      if (this.snapshot?.isPartial === false || performance.now() - partialAt < PARTIAL_SNAPSHOT_INTERVAL_MS) return;
      partialAt = performance.now();
      await this.publish({ site, entries: new Map(found), isPartial: true }, generation);
    };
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
      else changed.push(path);
    }
    await this.queue.extractAll(changed, found, publishPartial);
    this.stored?.noteChanges(changed.filter((path) => found.get(path)?.details).length);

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

  /** Changes the catalog and search together. Returns false, and changes nothing, when the content was replaced. */
  private async publish(result: ScanResult, generation: number): Promise<boolean> {
    if ((await this.owner.generation()) !== generation) return false;
    this.entries.textIndex.publish(searchablesOf(result.entries.values()));
    this.snapshot = new IndexSnapshot(result, generation);
    if (!result.isPartial) this.owner.onSnapshot();
    return true;
  }
}
