import { PassThrough } from "node:stream";
import { MAX_INPUT_BYTES } from "./limits.ts";
import type { Run, RunEvent } from "./types.ts";

/** What a back end gets in order to carry out a run. */
export interface RunContext {
  signal: AbortSignal;
  /** Passes an event to the reader. If the reader is behind, returns a promise that resolves when it has caught up. */
  emit(event: RunEvent): Promise<void> | undefined;
  input?: PassThrough;
}

const MAX_BUFFERED_EVENTS = 16;

/** Buffers a run's events between the back end and the reader, with back-pressure. */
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
    if (this.#events.length < MAX_BUFFERED_EVENTS) return undefined;
    return new Promise((resolve) => this.#wakeProducers.push(resolve));
  }

  kill(): void {
    this.#abort.abort();
  }

  write(text: string): void {
    const unread = this.input.writableLength + Buffer.byteLength(text);
    if (this.input.writable && unread <= MAX_INPUT_BYTES) this.input.write(text);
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
