import { availableParallelism } from "node:os";
import { QueueFullError } from "./errors.ts";

interface Waiter {
  start(): void;
  moved(position: number): void;
}

/** Lets a few jobs go at once, and a bounded number wait in order. */
export class Queue {
  readonly #slots: number;
  readonly #places: number;
  readonly #waiting: Waiter[] = [];
  #running = 0;
  #typicalSeconds = 1;

  constructor({ running, waiting }: { running?: number; waiting?: number } = {}) {
    // More slots than cores, because demos mostly sleep or wait for input.
    this.#slots = running ?? Math.max(4, 2 * availableParallelism());
    this.#places = waiting ?? 8 * this.#slots;
  }

  /** Throws at once when full. An abort while waiting gives up the place and rejects. */
  add<T>(job: () => Promise<T>, signal: AbortSignal, moved: Waiter["moved"]): Promise<T> {
    if (this.#running < this.#slots) return this.#occupy(job);
    if (this.#waiting.length >= this.#places) {
      throw new QueueFullError(Math.min(60, Math.max(1, Math.ceil(this.#typicalSeconds / this.#slots))));
    }
    return new Promise((resolve, reject) => {
      const leave = () => {
        this.#remove(this.#waiting.indexOf(waiter));
        reject(signal.reason);
      };
      const start = () => {
        signal.removeEventListener("abort", leave);
        resolve(this.#occupy(job));
      };
      const waiter = { start, moved };
      signal.addEventListener("abort", leave, { once: true });
      moved(this.#waiting.push(waiter));
    });
  }

  async #occupy<T>(job: () => Promise<T>): Promise<T> {
    const began = performance.now();
    this.#running++;
    try {
      return await job();
    } finally {
      this.#running--;
      this.#typicalSeconds = 0.8 * this.#typicalSeconds + (0.2 * (performance.now() - began)) / 1000;
      this.#remove(0)?.start();
    }
  }

  #remove(index: number): Waiter | undefined {
    const [removed] = this.#waiting.splice(index, 1);
    for (let behind = index; behind < this.#waiting.length; behind++) this.#waiting[behind]?.moved(behind + 1);
    return removed;
  }
}
