import { PassThrough } from "node:stream";
import { largestInputBytes } from "./limits.ts";
import type { Run, RunEvent } from "./types.ts";

/** The side of a run that the code which carries it out sees. */
export interface RunContext {
  signal: AbortSignal;
  /** The promise, if there is one, says that the reader is behind, and resolves when it has caught up. */
  emit(event: RunEvent): Promise<void> | undefined;
  input?: PassThrough;
}

const eventsAhead = 16;

/** Joins a run's producer to its reader. */
export class LiveRun implements Run, RunContext {
  readonly input = new PassThrough();
  readonly #abort = new AbortController();
  readonly signal = this.#abort.signal;
  readonly #events: RunEvent[] = [];
  #wakeReader?: () => void;
  #wakeProducers: (() => void)[] = [];

  emit(event: RunEvent): Promise<void> | undefined {
    this.#events.push(event);
    this.#wakeReader?.();
    if (this.#events.length < eventsAhead) return undefined;
    return new Promise((resolve) => this.#wakeProducers.push(resolve));
  }

  kill(): void {
    this.#abort.abort();
  }

  write(text: string): void {
    const unread = this.input.writableLength + Buffer.byteLength(text);
    if (this.input.writable && unread <= largestInputBytes) this.input.write(text);
  }

  endInput(): void {
    this.input.end();
  }

  async *[Symbol.asyncIterator](): AsyncIterator<RunEvent> {
    try {
      for (;;) {
        const event = this.#events.shift();
        if (event) {
          yield event;
          if (event.kind === "end") return;
        } else {
          for (const wake of this.#wakeProducers.splice(0)) wake();
          await new Promise<void>((resolve) => {
            this.#wakeReader = resolve;
          });
        }
      }
    } finally {
      this.kill();
    }
  }
}
