import { setMaxListeners } from "node:events";
import { messageOf } from "../deck/diagnostics.ts";

/** Keeps track of work that nobody waits for, so that closing can end it and wait. */
export class Background {
  readonly #closing = new AbortController();
  readonly #pending = new Set<Promise<void>>();
  readonly #logged = new Set<string>();
  readonly #log: (message: string) => void;

  constructor(log: (message: string) => void) {
    this.#log = log;
    // Every run listens.
    setMaxListeners(0, this.#closing.signal);
  }

  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  /** Says each thing once. */
  log(message: string): void {
    if (this.#logged.has(message) || this.#logged.size >= 100) return;
    this.#logged.add(message);
    this.#log(message);
  }

  /** A failure is logged, so the promise never rejects. */
  start(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const done = work(this.signal)
      .catch((error: unknown) => {
        if (!this.signal.aborted) this.log(messageOf(error));
      })
      .finally(() => this.#pending.delete(done));
    this.#pending.add(done);
    return done;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    while (this.#pending.size > 0) await Promise.all(this.#pending);
  }
}
