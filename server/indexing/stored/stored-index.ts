import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import type { LoadContext } from "../../content/load-context.ts";
import type { SiteSetup } from "../../pages/worker.ts";
import type { DocumentEntries } from "../entries.ts";
import { listFrames } from "./format.ts";
import { readFrames, writeFrames } from "./frames.ts";
import { restoreFrames } from "./restore.ts";
import { findVersion } from "./version.ts";

export interface IndexStorage {
  /** The folder for the indexes of all sites. */
  folder: string;
  /** Tells this site from others. With `-git` the content root cannot, since it is new at each start. */
  site: string;
  /** A smaller library is indexed in a moment, and is not stored. */
  minDocuments?: number;
}

const MIN_DOCUMENTS = 500;
/** A few changes cost the next start less than storing them costs now. */
const MIN_CHANGED_SHARE = 0.01;
const MIN_SAVE_INTERVAL_MS = 60_000;
const MAX_INDEXES = 8;
const MAX_UNUSED_MS = 30 * 24 * 3_600_000;
/** A part that has not grown for this long was left by a server that stopped while it wrote. */
const MAX_PART_AGE_MS = 60_000;

function removeOldFiles(folder: string): void {
  const files = readdirSync(folder).map((name) => {
    const file = join(folder, name);
    return { file, ageMs: Date.now() - (lstatSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) };
  });
  let count = 0;
  for (const { file, ageMs } of files.sort((a, b) => a.ageMs - b.ageMs)) {
    const isOldPart = file.endsWith(".part") && ageMs > MAX_PART_AGE_MS;
    const isOldIndex = file.endsWith(".index") && (++count > MAX_INDEXES || ageMs > MAX_UNUSED_MS);
    if (isOldPart || isOldIndex) rmSync(file, { force: true });
  }
}

/** Keeps a large library's index from one start to the next. No failure here matters, as the index is then made anew. */
export class StoredIndex {
  private readonly storage: IndexStorage;
  private readonly site: SiteSetup;
  private readonly entries: DocumentEntries;
  private readonly file: string;
  private readonly version: string | undefined;
  private unsavedChanges = 0;
  private isSaveHeldBack = false;

  constructor(storage: IndexStorage, site: SiteSetup, entries: DocumentEntries) {
    this.storage = storage;
    this.site = site;
    this.entries = entries;
    // Of the options, only these change what is extracted from a document.
    const identity = JSON.stringify([storage.site, site.pageOptions.rootUrl, site.plugins]);
    this.file = join(storage.folder, `${createHash("sha256").update(identity).digest("hex").slice(0, 32)}.index`);
    this.version = findVersion(site.plugins);
  }

  /** Call this while there are no entries yet. */
  async restore(content: LoadContext): Promise<void> {
    const { file, entries, site, version } = this;
    if (!version) return;
    try {
      const filesCompared = await restoreFrames(readFrames(file), entries, content, version);
      // New fingerprints are worth storing, unless the next start has a new checkout anyway.
      if (!site.pageOptions.isFromGit) this.unsavedChanges = filesCompared;
      utimesSync(file, new Date(), new Date());
      removeOldFiles(this.storage.folder);
    } catch {}
  }

  /** Call this with the number of documents that had to be parsed. */
  noteChanges(count: number): void {
    this.unsavedChanges += count;
  }

  /** Never rejects. The entries may change while they are stored. */
  async saveIfWorthwhile(): Promise<void> {
    const { size } = this.entries.byPath;
    const isWorthSaving =
      size >= (this.storage.minDocuments ?? MIN_DOCUMENTS) && this.unsavedChanges > size * MIN_CHANGED_SHARE;
    if (!isWorthSaving || this.isSaveHeldBack) return;
    [this.unsavedChanges, this.isSaveHeldBack] = [0, true];
    const allowNext = () => {
      this.isSaveHeldBack = false;
      void this.saveIfWorthwhile();
    };
    await this.save();
    setTimeout(allowNext, MIN_SAVE_INTERVAL_MS).unref();
  }

  private async save(): Promise<void> {
    const { file, entries, site, version } = this;
    // If a plugin or the product has been replaced meanwhile, the entries may come from both versions.
    if (!version || version !== findVersion(site.plugins)) return;
    try {
      mkdirSync(this.storage.folder, { recursive: true, mode: 0o700 });
      await writeFrames(file, listFrames(entries, site.folder, version));
      removeOldFiles(this.storage.folder);
    } catch {}
  }
}
