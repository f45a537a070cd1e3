import type { Fingerprints } from "./fingerprint.ts";

/** The counters at the start of the shared memory. */
const [CHARACTERS, LOG_LENGTH, IS_READY] = [0, 1, 2];
const COUNTER_BYTES = 12;
/** This holds about two thousand files. Later ones are left out. */
const LOG_BYTES = 256 * 1024;

/**
 * Records how far a worker's current job has come, in memory that both threads share. A worker that is stuck cannot
 * send a message, so this is how its owner learns which files the job had read before it was stopped.
 */
export class JobProgress {
  readonly memory: SharedArrayBuffer;
  private readonly counters: Int32Array;
  private readonly log: Buffer;

  /** The owner makes one with no argument, and the worker makes its own from the owner's `memory`. */
  constructor(memory = new SharedArrayBuffer(COUNTER_BYTES + LOG_BYTES)) {
    this.memory = memory;
    this.counters = new Int32Array(memory, 0, 3);
    this.log = Buffer.from(memory, COUNTER_BYTES);
  }

  /** The worker has loaded its code. The time until then is no fault of its first job. */
  get isReady(): boolean {
    return Atomics.load(this.counters, IS_READY) === 1;
  }

  /** How much text the job has got through. */
  get characters(): number {
    return Atomics.load(this.counters, CHARACTERS);
  }

  /** The files that the job has looked at. */
  get fingerprints(): Fingerprints {
    const text = this.log.toString("utf8", 0, Atomics.load(this.counters, LOG_LENGTH));
    const entries = text.matchAll(/([^\0]*)\0([^\0]*)\0/g);
    return new Map(Array.from(entries, ([, file = "", fingerprint = ""]) => [file, fingerprint]));
  }

  markReady(): void {
    Atomics.store(this.counters, IS_READY, 1);
  }

  reset(): void {
    for (const counter of [CHARACTERS, LOG_LENGTH]) Atomics.store(this.counters, counter, 0);
  }

  addCharacters(count: number): void {
    Atomics.add(this.counters, CHARACTERS, count);
  }

  addFile(file: string, fingerprint: string): void {
    const [entry, length] = [`${file}\0${fingerprint}\0`, Atomics.load(this.counters, LOG_LENGTH)];
    if (file.includes("\0") || length + Buffer.byteLength(entry) > LOG_BYTES) return;
    Atomics.add(this.counters, LOG_LENGTH, this.log.write(entry, length));
  }
}
