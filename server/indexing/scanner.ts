import { ContentRoot } from "../content/content-root.ts";
import { ContentLoader } from "../content/loader.ts";
import { isCatalogFolder, walkDocuments } from "../content/walk.ts";
import { folderOf } from "../deck/paths.ts";
import { loadSite } from "../pages/page-context.ts";
import type { SiteSetup } from "../pages/worker.ts";
import { TextIndex } from "../search/text-index.ts";
import { areCurrent, type Fingerprints, isCurrent } from "../util/fingerprint.ts";
import { forEachYielding, waitAtMost } from "../util/scheduling.ts";
import type { Extraction, Extractor } from "./extractor.ts";
import { IndexSnapshot, type ScanResult } from "./snapshot.ts";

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
const RETRY_FAILURE_MS = 600_000;

function searchDocumentsOf(extractions: Iterable<Extraction>) {
  return [...extractions].flatMap(({ extract }) => extract?.searchDocument ?? []);
}

/** Brings the catalog and the search index up to date with the files. Only one scan may run at a time. */
export class Scanner {
  readonly textIndex = new TextIndex();
  snapshot: IndexSnapshot | undefined;
  /** How long it takes to see that nothing has changed. */
  checkMs = 0;
  private readonly setup: SiteSetup;
  /** This reads only settings and folders, so it needs no plugins. */
  private readonly loader = new ContentLoader();
  private readonly extractor: Extractor;
  private readonly owner: ScannerOwner;
  /** The latest extraction of each document, whether or not it is in a snapshot yet. */
  private readonly extractions = new Map<string, Extraction>();
  private readonly beingExtracted = new Set<string>();
  /** These cover every folder and file behind the snapshot. */
  private fingerprints: Fingerprints | undefined;
  private hasLateExtraction = false;

  constructor(setup: SiteSetup, extractor: Extractor, owner: ScannerOwner) {
    this.setup = setup;
    this.extractor = extractor;
    this.owner = owner;
  }

  async scan(): Promise<void> {
    // A scan that spans two generations saw files of both, so it is repeated. Unchanged files are not parsed again.
    while (!(await this.scanGeneration(await this.owner.generation())));
  }

  /** Returns false when the content was replaced meanwhile. */
  private async scanGeneration(generation: number): Promise<boolean> {
    if (this.snapshot && (await this.isUnchanged())) {
      if ((await this.owner.generation()) !== generation) return false;
      if (this.snapshot.generation !== generation) this.owner.onSnapshot();
      this.snapshot.generation = generation;
      return true;
    }
    this.fingerprints = undefined;
    this.hasLateExtraction = false;
    const content = await this.loader.open(new ContentRoot(this.setup.folder));
    const site = await loadSite({ content, options: this.setup.pageOptions });
    const found = new Map<string, Extraction>();
    const publishPartial = () => this.publish({ site, extractions: new Map(found), isPartial: true }, generation);
    if (!this.snapshot) await publishPartial();

    const paths: string[] = [];
    const startedAt = performance.now();
    await forEachYielding(walkDocuments(content, { withUnlisted: true }), (documents) => {
      for (const path of documents) paths.push(path);
    });
    const changed: string[] = [];
    await forEachYielding(paths, (path) => {
      const known = this.extractions.get(path);
      if (known && areCurrent(known.fingerprints)) found.set(path, known);
      else if (!this.beingExtracted.has(path)) changed.push(path);
    });
    // Until a check has been timed, the walk gives a rough figure for one.
    this.checkMs ||= performance.now() - startedAt;
    await this.extractAll(changed, found, () => this.snapshot?.isPartial && publishPartial());

    // The order is that of the walk, so that a server that has followed edits ranks hits as a new one would.
    const extractions = new Map<string, Extraction>();
    const { fingerprints } = content.files;
    await forEachYielding(paths, (path) => {
      const extraction = found.get(path);
      if (extraction) extractions.set(path, extraction);
      for (const [file, fingerprint] of extraction?.fingerprints ?? []) {
        // A file that was seen in two states has changed since one of them.
        fingerprints.set(file, (fingerprints.get(file) ?? fingerprint) === fingerprint ? fingerprint : "changed");
      }
    });
    if (!(await this.publish({ site, extractions, isPartial: false }, generation))) return false;
    this.fingerprints = fingerprints;
    this.retain(new Set(paths));
    return true;
  }

  private async isUnchanged(): Promise<boolean> {
    if (!this.fingerprints || this.hasLateExtraction) return false;
    const startedAt = performance.now();
    const isSame = await forEachYielding(this.fingerprints, ([file, fingerprint]) => isCurrent(file, fingerprint));
    if (isSame) this.checkMs = performance.now() - startedAt;
    return isSame;
  }

  private async extractAll(paths: string[], found: Map<string, Extraction>, onProgress: () => unknown): Promise<void> {
    if (paths.length > 0) await this.extractor.ready();
    let isScanWaiting = true;
    const extract = async (path: string) => {
      const extraction = await this.extract(path);
      if (isScanWaiting) found.set(path, extraction);
      else this.noteLateExtraction();
    };
    let [previous, progressAt] = [Promise.resolve(), performance.now()];
    for (const path of paths) {
      // The loop runs one document ahead, so that a worker parses while this thread indexes the previous one.
      const current = extract(path);
      await waitAtMost(MAX_DOCUMENT_WAIT_MS, previous);
      previous = current;
      if (performance.now() - progressAt < PARTIAL_SNAPSHOT_INTERVAL_MS) continue;
      await onProgress();
      progressAt = performance.now();
    }
    await waitAtMost(MAX_DOCUMENT_WAIT_MS, previous);
    isScanWaiting = false;
  }

  private async extract(path: string): Promise<Extraction> {
    this.beingExtracted.add(path);
    const extraction = await this.extractor.extract(path);
    this.beingExtracted.delete(path);
    this.extractions.set(path, extraction);
    const { extract, failure, mayBeTransient } = extraction;
    if (extract?.searchDocument) this.textIndex.add(extract.searchDocument);
    if (failure && isCatalogFolder(folderOf(path))) this.owner.warn(`${path} is left out of search: ${failure}`);
    if (mayBeTransient) setTimeout(() => this.retry(path, extraction), RETRY_FAILURE_MS);
    return extraction;
  }

  private retry(path: string, failed: Extraction): void {
    if (this.extractions.get(path) !== failed) return;
    this.extractions.delete(path);
    this.noteLateExtraction();
  }

  private noteLateExtraction(): void {
    this.hasLateExtraction = true;
    this.owner.onLateExtraction();
  }

  /** Changes the catalog and search together. Returns false, and changes nothing, when the content was replaced. */
  private async publish(result: ScanResult, generation: number): Promise<boolean> {
    if ((await this.owner.generation()) !== generation) return false;
    this.textIndex.publish(searchDocumentsOf(result.extractions.values()));
    this.snapshot = new IndexSnapshot(result, generation);
    if (!result.isPartial) this.owner.onSnapshot();
    return true;
  }

  /** Forgets every document but these. */
  private retain(paths: ReadonlySet<string>): void {
    for (const path of this.extractions.keys()) if (!paths.has(path)) this.extractions.delete(path);
    this.textIndex.retain(searchDocumentsOf(this.extractions.values()));
  }
}
