import { availableParallelism } from "node:os";
import { QueueFullError } from "./errors.ts";

interface WaitingJob {
  start(): void;
  onPosition(position: number): void;
}

/** Runs a limited number of jobs at once, and lets a limited number wait in order. */
export class RunQueue {
  readonly #maxRunning: number;
  readonly #maxWaiting: number;
  readonly #waiting: WaitingJob[] = [];
  #running = 0;
  #averageSeconds = 1;

  constructor({ running, waiting }: { running?: number; waiting?: number } = {}) {
    // There are more slots than cores, because demos mostly sleep or wait for input.
    this.#maxRunning = running ?? Math.max(4, 2 * availableParallelism());
    this.#maxWaiting = waiting ?? 8 * this.#maxRunning;
  }

  /** Adds a job, or throws `QueueFullError` at once. Aborting a waiting job removes it from the queue and rejects. */
  add<T>(job: () => Promise<T>, signal: AbortSignal, onPosition: WaitingJob["onPosition"]): Promise<T> {
    if (this.#running < this.#maxRunning) return this.#run(job);
    if (this.#waiting.length >= this.#maxWaiting) {
      throw new QueueFullError(Math.min(60, Math.max(1, Math.ceil(this.#averageSeconds / this.#maxRunning))));
    }
    return new Promise((resolve, reject) => {
      const leave = () => {
        this.#remove(this.#waiting.indexOf(waiter));
        reject(signal.reason);
      };
      const start = () => {
        signal.removeEventListener("abort", leave);
        resolve(this.#run(job));
      };
      const waiter = { start, onPosition };
      signal.addEventListener("abort", leave, { once: true });
      onPosition(this.#waiting.push(waiter));
    });
  }

  async #run<T>(job: () => Promise<T>): Promise<T> {
    const startTime = performance.now();
    this.#running++;
    try {
      return await job();
    } finally {
      this.#running--;
      this.#averageSeconds = 0.8 * this.#averageSeconds + (0.2 * (performance.now() - startTime)) / 1000;
      this.#remove(0)?.start();
    }
  }

  #remove(index: number): WaitingJob | undefined {
    const [removed] = this.#waiting.splice(index, 1);
    for (let behind = index; behind < this.#waiting.length; behind++) this.#waiting[behind]?.onPosition(behind + 1);
    return removed;
  }
}
