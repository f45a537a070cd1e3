import { ContentRoot } from "../content/content-root.ts";
import { foldersAbove } from "../deck/paths.ts";
import type { SiteSetup } from "../pages/worker.ts";
import type { TextIndex } from "../search/text-index.ts";
import { messageOf } from "../util/errors.ts";
import { waitAtMost } from "../util/scheduling.ts";
import { ChangeMonitor } from "./change-monitor.ts";
import { DocumentEntries } from "./entries.ts";
import { Extractor, type HeaderCatalog } from "./extractor.ts";
import { FileTable } from "./file-table.ts";
import { Scanner, type ScannerOwner } from "./scanner.ts";
import type { IndexSnapshot } from "./snapshot.ts";
import { type IndexStorage, StoredIndex } from "./stored/stored-index.ts";

export interface IndexSetup {
  site: SiteSetup;
  /** How long one short document may take to parse. */
  deadlineMs: number;
  /** Makes the index at start-up and keeps it up to date. Otherwise that happens only while questions come. */
  isAlwaysOn: boolean;
  /** Without this, the index is kept only in memory. */
  storage?: IndexStorage;
}

/** A question waits for a scan until that scan is this old, and is then answered from the latest snapshot. */
const MAX_SCAN_WAIT_MS = 5000;
/** A missing page waits for the headers until they have been in reading this long. */
const MAX_HEADER_WAIT_MS = 3000;
/** Unless the index is always on, it stops following changes this long after the last question. */
const FOLLOW_AFTER_QUESTION_MS = 300_000;

/** The system stamps files from a coarse clock, which may be this far behind. */
const FILE_CLOCK_LAG_MS = 20;

/** Decides when the files are scanned, and how long a question waits for that. */
export class IndexScheduler {
  private readonly extractor: Extractor;
  private readonly scanner: Scanner;
  private readonly entries: DocumentEntries;
  private readonly monitor: ChangeMonitor;
  private readonly owner: Omit<ScannerOwner, "onLateExtraction">;
  private readonly setup: IndexSetup;
  private currentScan: Promise<void> | undefined;
  private nextScan: Promise<void> | undefined;
  private scanStartedAt = 0;
  /** When the last check of all files that is in the snapshot began, by the clock that stamps files. */
  private checkedAt = 0;
  private readonly root: ContentRoot;
  private lastQuestionAt = 0;
  private headers: { catalog: Promise<HeaderCatalog | undefined>; startedAt: number } | undefined;

  constructor(setup: IndexSetup, owner: IndexScheduler["owner"]) {
    const { site, deadlineMs, storage } = setup;
    this.monitor = new ChangeMonitor(site.folder, (folders) => this.scanInBackground(folders));
    const table = new FileTable(site.folder, (file) => this.monitor.noteReplaced(file));
    this.entries = new DocumentEntries(table, storage?.folder);
    const stored = storage && new StoredIndex(storage, site, this.entries);
    this.extractor = new Extractor(site, deadlineMs);
    const onLateExtraction = () => this.scanInBackground();
    this.scanner = new Scanner(
      site,
      { extractor: this.extractor, entries: this.entries, stored },
      { ...owner, onLateExtraction },
    );
    this.root = new ContentRoot(site.folder);
    this.owner = owner;
    this.setup = setup;
  }

  /** The search index, which holds the documents of the current snapshot. */
  get textIndex(): TextIndex {
    return this.entries.textIndex;
  }

  /** The current snapshot. Throws until `prepareToAnswer` has resolved once. */
  get snapshot(): IndexSnapshot {
    if (!this.scanner.snapshot) throw new Error("The library has not been read yet.");
    return this.scanner.snapshot;
  }

  /** Says whether the whole library has been read, in this generation of the content or a later one. */
  hasCompleteSnapshot(generation = 0): boolean {
    const { snapshot } = this.scanner;
    return snapshot !== undefined && !snapshot.isPartial && snapshot.generation >= generation;
  }

  /** Starts a scan and keeps following changes, as a question does, but waits for nothing. */
  wake(): void {
    this.lastQuestionAt = performance.now();
    if (!this.currentScan) this.scanInBackground();
  }

  scanInBackground(folders?: readonly string[]): void {
    this.scan(folders).catch((error: unknown) => this.owner.warn(`The library cannot be indexed: ${messageOf(error)}`));
  }

  /**
   * Resolves when a scan that began after this call has ended. It looks at the files that are directly in these folders,
   * which are absolute paths, or without them at all files.
   */
  scan(folders?: readonly string[]): Promise<void> {
    this.entries.table.suspect(folders);
    if (!this.currentScan) return this.startScan();
    this.nextScan ??= this.currentScan
      .catch(() => undefined)
      .then(() => {
        this.nextScan = undefined;
        return this.currentScan ?? this.startScan();
      });
    return this.nextScan;
  }

  /** Does the same as `scan`, but waits no longer than a question should. */
  rescan(folders?: readonly string[]): Promise<void> {
    return this.waitFor(this.scan(folders));
  }

  /** Says whether these documents of the snapshot are unchanged. If they are not, the next scan looks around them. */
  verify(paths: readonly string[]): boolean {
    return this.snapshot.filesOf(paths).filter((state) => !this.entries.table.verify(state)).length === 0;
  }

  /** Waits until the snapshot is recent enough for a question that was asked in this generation of the content. */
  async prepareToAnswer(generation: number): Promise<void> {
    this.lastQuestionAt = performance.now();
    const { snapshot } = this.scanner;
    if (!snapshot || snapshot.isPartial) await this.waitFor(this.currentScan ?? this.startScan());
    else if (!this.monitor.isRunning) await this.rescan();
    // The main thread has named the folders that a new generation changes before it asks in that generation.
    else if (snapshot.generation < generation) await this.rescan([]);
    while (!this.scanner.snapshot) await waitAtMost(50, this.currentScan ?? this.startScan());
  }

  /** Scans again if one of these files has arrived since the last scan. Returns false if that takes too long. */
  async catchUpWith(paths: readonly string[]): Promise<boolean> {
    const askedAt = Date.now();
    // Moving a folder changes only its own time, and not those of its files.
    const times = [...new Set([...paths, ...paths.flatMap(foldersAbove)])].map(
      (path) => Number(this.root.find(path)?.stats.ctimeMs ?? 0) + FILE_CLOCK_LAG_MS,
    );
    const isCaughtUp = () => times.every((time) => Math.min(time, askedAt) <= this.checkedAt);
    if (!isCaughtUp()) await this.rescan();
    return isCaughtUp();
  }

  /** Returns a catalog to use until the first scan has ended, or undefined when even that takes too long. */
  waitForHeaders(): Promise<HeaderCatalog | undefined> {
    this.lastQuestionAt = performance.now();
    // The full scan starts afterwards, so that the two do not compete for the processor.
    this.headers ??= { catalog: this.extractor.readHeaders().finally(() => this.wake()), startedAt: performance.now() };
    return waitAtMost(this.headers.startedAt + MAX_HEADER_WAIT_MS - performance.now(), this.headers.catalog);
  }

  private waitFor(scan: Promise<void>): Promise<void> {
    return waitAtMost(this.scanStartedAt + MAX_SCAN_WAIT_MS - performance.now(), scan);
  }

  private startScan(): Promise<void> {
    this.scanStartedAt = performance.now();
    this.currentScan = this.runScan().finally(() => {
      this.currentScan = undefined;
      this.headers = undefined;
    });
    return this.currentScan;
  }

  private async runScan(): Promise<void> {
    const { table } = this.entries;
    const [snapshotBefore, checkedBefore] = [this.scanner.snapshot, table.checkedAt];
    try {
      await this.scanner.scan();
      this.checkedAt = table.checkedAt;
    } finally {
      const hasCheckedAll = table.checkedAt !== checkedBefore;
      const isWanted = this.setup.isAlwaysOn || performance.now() - this.lastQuestionAt < FOLLOW_AFTER_QUESTION_MS;
      if (!isWanted) this.monitor.stop();
      else if (hasCheckedAll) this.monitor.schedulePoll(table.checkMs);
      // A checkout changes only by a commit, whose folders the main thread names.
      const needsWatchers = this.monitor.isRunning && !this.setup.site.pageOptions.isFromGit;
      if (needsWatchers && (hasCheckedAll || this.scanner.snapshot !== snapshotBefore))
        this.monitor.watchOnly(this.scanner.folders);
    }
  }
}
