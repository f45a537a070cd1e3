import { ContentRoot } from "../content/content-root.ts";
import { foldersAbove } from "../deck/paths.ts";
import type { SiteSetup } from "../pages/worker.ts";
import type { TextIndex } from "../search/text-index.ts";
import { messageOf } from "../util/errors.ts";
import { waitAtMost } from "../util/scheduling.ts";
import { Extractor, type HeaderCatalog } from "./extractor.ts";
import { Scanner, type ScannerOwner } from "./scanner.ts";
import type { IndexSnapshot } from "./snapshot.ts";

export interface IndexSetup {
  site: SiteSetup;
  /** How long one short document may take to parse. */
  deadlineMs: number;
  /** Makes the index at start-up and keeps it up to date. Otherwise that happens only while questions come. */
  isAlwaysOn: boolean;
}

/** A question waits for a scan until that scan is this old, and is then answered from the latest snapshot. */
const MAX_SCAN_WAIT_MS = 5000;
/** A missing page waits for the headers until they have been in reading this long. */
const MAX_HEADER_WAIT_MS = 3000;
/** A library that can be checked for changes in this time is checked for each question. A larger one is polled. */
const QUICK_CHECK_MS = 15;
/** The pause between polls is this many times as long as one check. */
const POLL_PAUSE_FACTOR = 20;
const MAX_POLL_PAUSE_MS = 10_000;
/** Unless the index is always on, polling stops this long after the last question. */
const POLL_AFTER_QUESTION_MS = 300_000;

/** The system stamps files from a coarse clock, which may be this far behind. */
const FILE_CLOCK_LAG_MS = 20;

/** Decides when the files are scanned, and how long a question waits for that. */
export class IndexScheduler {
  private readonly extractor: Extractor;
  private readonly scanner: Scanner;
  private readonly owner: Omit<ScannerOwner, "onLateExtraction">;
  private readonly isAlwaysOn: boolean;
  private currentScan: Promise<void> | undefined;
  private nextScan: Promise<void> | undefined;
  private scanStartedAt = 0;
  /** When the last scan that has ended began, by the clock that stamps files. */
  private checkedAt = 0;
  private readonly root: ContentRoot;
  private lastQuestionAt = 0;
  private pollTimer: NodeJS.Timeout | undefined;
  private headers: { catalog: Promise<HeaderCatalog | undefined>; startedAt: number } | undefined;

  constructor({ site, deadlineMs, isAlwaysOn }: IndexSetup, owner: IndexScheduler["owner"]) {
    this.extractor = new Extractor(site, deadlineMs);
    this.scanner = new Scanner(site, this.extractor, { ...owner, onLateExtraction: () => this.scanInBackground() });
    this.root = new ContentRoot(site.folder);
    this.owner = owner;
    this.isAlwaysOn = isAlwaysOn;
  }

  /** The search index, which holds the documents of the current snapshot. */
  get textIndex(): TextIndex {
    return this.scanner.textIndex;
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

  /** Starts a scan and keeps polling, as a question does, but waits for nothing. */
  wake(): void {
    this.lastQuestionAt = performance.now();
    if (!this.currentScan) this.scanInBackground();
  }

  scanInBackground(): void {
    this.scan().catch((error: unknown) => this.owner.warn(`The library cannot be indexed: ${messageOf(error)}`));
  }

  /** Resolves when a scan that began after this call has ended. */
  scan(): Promise<void> {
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
  rescan(): Promise<void> {
    return this.waitFor(this.scan());
  }

  /** Waits until the snapshot is recent enough for a question that was asked in this generation of the content. */
  async prepareToAnswer(generation: number): Promise<void> {
    this.lastQuestionAt = performance.now();
    const { snapshot } = this.scanner;
    if (!snapshot || snapshot.isPartial) await this.waitFor(this.currentScan ?? this.startScan());
    else if (snapshot.generation < generation || !this.pollTimer) await this.rescan();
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
    clearTimeout(this.pollTimer);
    this.scanStartedAt = performance.now();
    const startedAt = Date.now();
    const scan = this.scanner.scan().then(() => {
      this.checkedAt = startedAt;
    });
    this.currentScan = scan.finally(() => {
      this.currentScan = undefined;
      this.headers = undefined;
      const { checkMs } = this.scanner;
      const isWanted = this.isAlwaysOn || performance.now() - this.lastQuestionAt < POLL_AFTER_QUESTION_MS;
      const pauseMs = Math.min(MAX_POLL_PAUSE_MS, checkMs * POLL_PAUSE_FACTOR);
      this.pollTimer =
        isWanted && checkMs > QUICK_CHECK_MS ? setTimeout(() => this.scanInBackground(), pauseMs) : undefined;
    });
    return this.currentScan;
  }
}
