import { writeSync } from "node:fs";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { RunLimits } from "../limits.ts";
import { exitChild } from "./exit-child.ts";
import type { ExitReport } from "./job.ts";
import type { WatchdogData } from "./watchdog.ts";

/**
 * Provides all the I/O of the guest, which is the program inside WebAssembly. Every call blocks, because the guest
 * never yields to Node.
 */
export class GuestIo {
  readonly #channel = new MessageChannel();
  readonly #inputCounter = new Int32Array(new SharedArrayBuffer(4));
  readonly #sleepCell = new Int32Array(new SharedArrayBuffer(4));
  #unread: Uint8Array = new Uint8Array();
  #ended = false;

  constructor(watchdog: URL, limits: RunLimits) {
    const workerData: WatchdogData = { limits, input: this.#channel.port2, sent: this.#inputCounter };
    // A worker that shares stdout makes it non-blocking. It must block, so that a guest that prints too fast waits.
    new Worker(watchdog, { workerData, transferList: [workerData.input], stdout: true, stderr: true, execArgv: [] });
  }

  write(descriptor: 1 | 2, data: Uint8Array | string): void {
    let rest = typeof data === "string" ? Buffer.from(data) : data;
    while (rest.length > 0) {
      try {
        rest = rest.subarray(writeSync(descriptor, rest));
      } catch (error) {
        if (!(error instanceof Error && "code" in error && error.code === "EAGAIN")) this.exit(1);
        this.sleep(1);
      }
    }
  }

  /** Waits at most this long, and returns whether `read` has data or the end of input to return. */
  awaitInput(milliseconds: number): boolean {
    const seen = Atomics.load(this.#inputCounter, 0);
    if (this.#receive()) return true;
    Atomics.wait(this.#inputCounter, 0, seen, milliseconds);
    return this.#receive();
  }

  /** Waits for input and returns it. The result is empty at the end of input. */
  read(maxBytes: number): Uint8Array {
    while (!this.awaitInput(Number.POSITIVE_INFINITY));
    const chunk = this.#unread.subarray(0, maxBytes);
    this.#unread = this.#unread.subarray(chunk.length);
    return chunk;
  }

  sleep(milliseconds: number): void {
    Atomics.wait(this.#sleepCell, 0, 0, milliseconds);
  }

  exit(status: number, cause?: ExitReport["cause"]): never {
    exitChild({ status: status & 255, cause });
  }

  #receive(): boolean {
    if (this.#unread.length === 0 && !this.#ended) {
      const chunk: Uint8Array | null | undefined = receiveMessageOnPort(this.#channel.port1)?.message;
      this.#ended = chunk === null;
      if (chunk) {
        this.#unread = chunk;
        this.#channel.port1.postMessage("next");
      }
    }
    return this.#unread.length > 0 || this.#ended;
  }
}
