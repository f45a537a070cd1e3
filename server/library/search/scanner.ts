import type { Site } from "../../render/views.ts";
import { TextIndex } from "../../search/text-index.ts";
import { listedFolders } from "../listed.ts";
import type { LibraryOptions } from "../options.ts";
import { areCurrent, isCurrent, type Stamps } from "../stamps.ts";
import { Workshop } from "../workshop.ts";
import { Edition } from "./edition.ts";
import { inSlices, waitAtMost } from "./pacing.ts";
import { Reader, type Reading } from "./reader.ts";

export interface ScannerHost {
  /** Asked of the thread that replaces files, which cannot answer while it is halfway through. */
  epoch(): Promise<number>;
  onEdition(): void;
  /** There is something new that the files do not show, so another scan is due. */
  onLateReading(): void;
  log(message: string): void;
}

/** A scan goes on without a document that takes longer. If it is read after all, the next scan takes it in. */
const DOCUMENT_PATIENCE_MS = 2000;
const PARTIAL_EDITION_EVERY_MS = 1000;
const RETRY_MS = 600_000;

const searchables = (readings: Iterable<Reading>) => [...readings].flatMap(({ extract }) => extract?.searchable ?? []);

/** Brings the index up to date with the files. One scan runs at a time. */
export class Scanner {
  readonly index = new TextIndex();
  edition: Edition | undefined;
  /** How long it takes to see that nothing has changed. */
  lookMs = 0;
  private readonly workshop: Workshop;
  private readonly reader: Reader;
  private readonly host: ScannerHost;
  /** The last reading of each document, whether or not it is in an edition yet. */
  private readonly readings = new Map<string, Reading>();
  private readonly beingRead = new Set<string>();
  /** Of every folder and file behind the edition. */
  private stamps: Stamps | undefined;
  private hasLateReading = false;

  constructor(options: LibraryOptions, deadlineMs: number, host: ScannerHost) {
    this.workshop = new Workshop(options);
    this.reader = new Reader(options, deadlineMs);
    this.host = host;
  }

  async scan(): Promise<void> {
    // A scan that spans a change of epoch saw files of both. What it read and is still current is not read again.
    while (!(await this.scanWithin(await this.host.epoch())));
  }

  private async scanWithin(epoch: number): Promise<boolean> {
    if (this.edition && (await this.isUnchanged())) {
      if ((await this.host.epoch()) !== epoch) return false;
      if (this.edition.epoch !== epoch) this.host.onEdition();
      this.edition.epoch = epoch;
      return true;
    }
    this.stamps = undefined;
    this.hasLateReading = false;
    const desk = await this.workshop.open();
    const site = await desk.site();
    const found = new Map<string, Reading>();
    if (!this.edition) await this.publish(site, found, epoch, true);

    const paths: string[] = [];
    const started = performance.now();
    await inSlices(listedFolders(desk.files), ({ documents }) => {
      for (const path of documents) paths.push(path);
    });
    const changed: string[] = [];
    await inSlices(paths, (path) => {
      const known = this.readings.get(path);

      if (known && areCurrent(known.stamps)) found.set(path, known);
      else if (!this.beingRead.has(path)) changed.push(path);
    });
    // Until a look has been timed, the walk says roughly how long one takes.
    this.lookMs ||= performance.now() - started;
    const onProgress = () => this.edition?.isPartial && this.publish(site, found, epoch, true);
    await this.readAll(changed, found, (path) => desk.files.root.absolute(path), onProgress);

    // In the order of the walk, so that a server that followed edits ranks as one that has just started.
    const inOrder = new Map<string, Reading>();
    const stamps = desk.files.stamps;
    await inSlices(paths, (path) => {
      const reading = found.get(path);
      if (reading) inOrder.set(path, reading);
      for (const [file, stamp] of reading?.stamps ?? []) {
        // A file that was seen in two states has changed since one of them.
        stamps.set(file, (stamps.get(file) ?? stamp) === stamp ? stamp : "changed");
      }
    });
    if (!(await this.publish(site, inOrder, epoch, false))) return false;
    this.stamps = stamps;
    this.forgetAllBut(new Set(paths));
    return true;
  }

  private async isUnchanged(): Promise<boolean> {
    if (!this.stamps || this.hasLateReading) return false;
    const started = performance.now();
    const isSame = await inSlices(this.stamps, ([file, stamp]) => isCurrent(file, stamp));
    if (isSame) this.lookMs = performance.now() - started;
    return isSame;
  }

  private async readAll(
    paths: string[],
    found: Map<string, Reading>,
    absolute: (path: string) => string,
    onProgress: () => unknown,
  ): Promise<void> {
    if (paths.length > 0) await this.reader.ready();
    let isWaitedFor = true;
    const read = async (path: string) => {
      const reading = await this.read(path, absolute(path));
      if (isWaitedFor) found.set(path, reading);
      else this.noteLateReading();
    };
    let [previous, told] = [Promise.resolve(), performance.now()];
    for (const path of paths) {
      // One ahead, so that a document is parsed while the last one's words are filed.
      const current = read(path);
      await waitAtMost(DOCUMENT_PATIENCE_MS, previous);
      previous = current;
      if (performance.now() - told < PARTIAL_EDITION_EVERY_MS) continue;
      await onProgress();
      told = performance.now();
    }
    await waitAtMost(DOCUMENT_PATIENCE_MS, previous);
    isWaitedFor = false;
  }

  private async read(path: string, file: string): Promise<Reading> {
    this.beingRead.add(path);
    const reading = await this.reader.read(path, file);
    this.beingRead.delete(path);
    this.readings.set(path, reading);
    if (reading.extract) this.index.add(reading.extract.searchable);
    if (reading.failure) this.host.log(`${path} is left out of search: ${reading.failure}`);
    const retry = () => this.readings.get(path) === reading && this.readings.delete(path) && this.noteLateReading();
    if (reading.mayPass) setTimeout(retry, RETRY_MS);
    return reading;
  }

  private noteLateReading(): void {
    this.hasLateReading = true;
    this.host.onLateReading();
  }

  /** False when the epoch has passed. Otherwise lists and search change together, in one step. */
  private async publish(site: Site, found: Map<string, Reading>, epoch: number, isPartial: boolean): Promise<boolean> {
    const readings = new Map(found);
    if ((await this.host.epoch()) !== epoch) return false;
    this.index.publish(searchables(readings.values()));
    this.edition = new Edition(site, readings, epoch, isPartial);
    if (!isPartial) this.host.onEdition();
    return true;
  }

  private forgetAllBut(paths: ReadonlySet<string>): void {
    for (const path of this.readings.keys()) if (!paths.has(path)) this.readings.delete(path);
    this.index.retain(searchables(this.readings.values()));
  }
}
