import { availableParallelism } from "node:os";
import { isCatalogFolder } from "../content/walk.ts";
import { folderOf } from "../deck/paths.ts";
import { forEachYielding, waitAtMost } from "../util/scheduling.ts";
import type { DocumentEntries, DocumentEntry } from "./entries.ts";
import { DOCUMENTS_AT_ONCE, type Extraction, type Extractor } from "./extractor.ts";

export interface ExtractionListener {
  /** A document was parsed after its scan had gone on without it, or may be tried again, so another scan is due. */
  onLateExtraction(): void;
  warn(message: string): void;
}

/** A scan goes on without a document that takes longer. If it is parsed after all, the next scan takes it in. */
const MAX_DOCUMENT_WAIT_MS = 2000;
const MAX_BATCH_WAIT_MS = 10_000;
const RETRY_FAILURE_MS = 600_000;
/** With this many, the threads would spend a third of their time waiting for each other unless they got batches. */
const MANY_DOCUMENTS = 100;
const BATCH_SIZE = 20;
/** This thread needs a core too. With two cores, a second parser would take its memory and save almost no time. */
const BATCHES_AT_ONCE = availableParallelism() > 2 ? DOCUMENTS_AT_ONCE : 1;

const inParallel = (length: number, work: () => Promise<void>) => Promise.all(Array.from({ length }, work));

/** Has the documents that a scan lacks parsed, and makes entries of them. */
export class ExtractionQueue {
  private readonly extractor: Extractor;
  private readonly entries: DocumentEntries;
  private readonly listener: ExtractionListener;
  private readonly beingExtracted = new Set<string>();

  constructor(extractor: Extractor, entries: DocumentEntries, listener: ExtractionListener) {
    this.extractor = extractor;
    this.entries = entries;
    this.listener = listener;
  }

  /** Adds the entries to `found`. `onProgress` is called now and then. */
  async extractAll(wanted: string[], found: Map<string, DocumentEntry>, onProgress: () => unknown): Promise<void> {
    const paths = wanted.filter((path) => !this.beingExtracted.has(path));
    if (paths.length > 0) await this.extractor.ready();
    if (paths.length >= MANY_DOCUMENTS) await this.extractInBatches([...paths], found, onProgress);
    // What a batch has failed on is tried alone, where the deadline and the blame are those of one document.
    const remaining = paths.filter((path) => !found.has(path)).values();
    let isScanWaiting = true;
    const extract = async (path: string) => {
      const entry = await this.extractOne(path);
      if (isScanWaiting) found.set(path, entry);
      else this.listener.onLateExtraction();
    };
    await inParallel(DOCUMENTS_AT_ONCE, async () => {
      for (const path of remaining) {
        await waitAtMost(MAX_DOCUMENT_WAIT_MS, extract(path));
        await onProgress();
      }
    });
    isScanWaiting = false;
    // Publishing and storing the index need the threads' memory.
    if (paths.length >= MANY_DOCUMENTS) await this.extractor.stopIfIdle();
  }

  private async extractInBatches(queue: string[], found: Map<string, DocumentEntry>, onProgress: () => unknown) {
    const add = (batch: Map<string, Extraction> | undefined) =>
      forEachYielding(batch ?? [], ([path, extraction]) => found.set(path, this.entries.add(path, extraction)));
    await inParallel(BATCHES_AT_ONCE, async () => {
      let previous: Map<string, Extraction> | undefined;
      while (queue.length > 0) {
        // A worker parses this batch while this thread indexes the previous one.
        const current = waitAtMost(MAX_BATCH_WAIT_MS, this.extractor.extractBatch(queue.splice(0, BATCH_SIZE)));
        await add(previous);
        await onProgress();
        previous = await current;
      }
      await add(previous);
    });
  }

  private async extractOne(path: string): Promise<DocumentEntry> {
    this.beingExtracted.add(path);
    const extraction = await this.extractor.extract(path);
    this.beingExtracted.delete(path);
    const [entry, { failure, mayBeTransient }] = [this.entries.add(path, extraction), extraction];
    if (failure && isCatalogFolder(folderOf(path))) this.listener.warn(`${path} is left out of search: ${failure}`);
    if (mayBeTransient) setTimeout(() => this.retry(path, entry), RETRY_FAILURE_MS);
    return entry;
  }

  private retry(path: string, failed: DocumentEntry): void {
    if (this.entries.byPath.get(path) !== failed) return;
    this.entries.byPath.delete(path);
    this.listener.onLateExtraction();
  }
}
