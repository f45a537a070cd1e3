import { setMaxListeners } from "node:events";
import { messageOf } from "../util/errors.ts";

/** Tracks tasks that nobody awaits, so that closing the sandbox can abort them and wait for them to end. */
export class BackgroundTasks {
  readonly #closing = new AbortController();
  readonly #pending = new Set<Promise<void>>();
  readonly #logged = new Set<string>();
  readonly #log: (message: string) => void;

  constructor(log: (message: string) => void) {
    this.#log = log;
    // Every run listens to this signal, so the number of listeners has no limit.
    setMaxListeners(0, this.#closing.signal);
  }

  get signal(): AbortSignal {
    return this.#closing.signal;
  }

  /** Logs each distinct message once, up to 100 messages. */
  log(message: string): void {
    if (this.#logged.has(message) || this.#logged.size >= 100) return;
    this.#logged.add(message);
    this.#log(message);
  }

  /** Starts a task. A failure is logged, so the promise never rejects. */
  start(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const done = work(this.signal)
      .catch((error: unknown) => {
        if (!this.signal.aborted) this.log(messageOf(error));
      })
      .finally(() => this.#pending.delete(done));
    this.#pending.add(done);
    return done;
  }

  /** Starts a task after a delay, unless the sandbox closes first. The delay does not keep the process alive. */
  startLater(seconds: number, work: (signal: AbortSignal) => Promise<void>): void {
    const timer = setTimeout(() => this.signal.aborted || this.start(work), 1000 * seconds).unref();
    this.signal.addEventListener("abort", () => clearTimeout(timer));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    while (this.#pending.size > 0) await Promise.all(this.#pending);
  }
}
