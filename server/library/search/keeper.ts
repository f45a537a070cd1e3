import { messageOf } from "../../deck/diagnostics.ts";
import type { TextIndex } from "../../search/text-index.ts";
import type { LibraryOptions } from "../options.ts";
import type { Edition } from "./edition.ts";
import { waitAtMost } from "./pacing.ts";
import { Scanner, type ScannerHost } from "./scanner.ts";

/** A question waits for a scan until that is this old, and is then answered from the edition that there is. */
const PATIENCE_MS = 5000;
/** A library that can be looked over in this time is looked over for each question. A larger one is polled. */
const QUICK_LOOK_MS = 15;
/** The pause between polls, as a multiple of the time that one takes. */
const POLL_PAUSES = 20;
const LONGEST_PAUSE_MS = 10_000;
/** On a laptop, polling stops this long after the last question. */
const AWAKE_MS = 300_000;

/** Decides when the files are scanned, and how long a question waits for that. */
export class Keeper {
  private readonly scanner: Scanner;
  private readonly host: Omit<ScannerHost, "onLateReading">;
  private readonly neverSleeps: boolean;
  private running: Promise<void> | undefined;
  private next: Promise<void> | undefined;
  private startedAt = 0;
  private askedAt = 0;
  private poll: NodeJS.Timeout | undefined;

  constructor(options: LibraryOptions, deadlineMs: number, host: Keeper["host"]) {
    this.scanner = new Scanner(options, deadlineMs, { ...host, onLateReading: () => this.scanSoon() });
    this.host = host;
    this.neverSleeps = options.sanitises === true;
  }

  /** It shows the documents of the latest edition. */
  get index(): TextIndex {
    return this.scanner.index;
  }

  /** There is one once `catchUp` has ended. */
  get edition(): Edition {
    if (!this.scanner.edition) throw new Error("The library has not been read yet.");
    return this.scanner.edition;
  }

  /** Whether the whole library has been read, in this epoch or a later one. */
  hasRead(epoch: number): boolean {
    const { edition } = this.scanner;
    return edition !== undefined && !edition.isPartial && edition.epoch >= epoch;
  }

  /** As a question does, but with no wait. */
  wake(): void {
    this.askedAt = performance.now();
    if (!this.running) this.scanSoon();
  }

  scanSoon(): void {
    this.scan().catch((error: unknown) => this.host.log(`The library cannot be indexed: ${messageOf(error)}`));
  }

  /** Ends when a scan that began after this call has. */
  scan(): Promise<void> {
    if (!this.running) return this.start();
    this.next ??= this.running
      .catch(() => undefined)
      .then(() => {
        this.next = undefined;
        return this.running ?? this.start();
      });
    return this.next;
  }

  /** Call it before an answer is made. `epoch` is the library's when the question was put. */
  async catchUp(epoch: number, patienceMs = PATIENCE_MS): Promise<void> {
    this.askedAt = performance.now();
    const { edition } = this.scanner;
    if (!edition || edition.isPartial) await this.wait(this.running ?? this.start(), patienceMs);
    else if (edition.epoch < epoch || !this.poll) await this.lookAgain(patienceMs);
    while (!this.scanner.edition) await waitAtMost(50, this.running ?? this.start());
  }

  lookAgain(patienceMs = PATIENCE_MS): Promise<void> {
    return this.wait(this.scan(), patienceMs);
  }

  private wait(scan: Promise<void>, patienceMs: number): Promise<void> {
    return waitAtMost(this.startedAt + patienceMs - performance.now(), scan);
  }

  private start(): Promise<void> {
    clearTimeout(this.poll);
    this.startedAt = performance.now();
    this.running = this.scanner.scan().finally(() => {
      this.running = undefined;
      const { lookMs } = this.scanner;
      const isAwake = this.neverSleeps || performance.now() - this.askedAt < AWAKE_MS;
      const pauseMs = Math.min(LONGEST_PAUSE_MS, lookMs * POLL_PAUSES);
      this.poll = isAwake && lookMs > QUICK_LOOK_MS ? setTimeout(() => this.scanSoon(), pauseMs) : undefined;
    });
    return this.running;
  }
}
