import { writeSync } from "node:fs";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Limits } from "../limits.ts";
import type { Report } from "./job.ts";
import { endChild } from "./last-word.ts";
import type { WatchdogData } from "./watchdog.ts";

/** All that a guest can do outside its memory. Every call blocks, since the guest never yields to Node. */
export class Terminal {
  readonly #channel = new MessageChannel();
  readonly #sent = new Int32Array(new SharedArrayBuffer(4));
  readonly #neverSet = new Int32Array(new SharedArrayBuffer(4));
  #unread: Uint8Array = new Uint8Array();
  #ended = false;

  constructor(watchdog: URL, limits: Limits) {
    const workerData: WatchdogData = { limits, input: this.#channel.port2, sent: this.#sent };
    // Keeping its streams apart leaves ours blocking, which is the guest's back-pressure.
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

  /** Whether `read` has something to give, or the end of input, within this time. */
  awaitInput(milliseconds: number): boolean {
    const seen = Atomics.load(this.#sent, 0);
    if (this.#receive()) return true;
    Atomics.wait(this.#sent, 0, seen, milliseconds);
    return this.#receive();
  }

  /** Waits for input. It is empty at the end. */
  read(mostBytes: number): Uint8Array {
    while (!this.awaitInput(Number.POSITIVE_INFINITY));
    const piece = this.#unread.subarray(0, mostBytes);
    this.#unread = this.#unread.subarray(piece.length);
    return piece;
  }

  sleep(milliseconds: number): void {
    Atomics.wait(this.#neverSet, 0, 0, milliseconds);
  }

  exit(status: number, cause?: Report["cause"]): never {
    endChild({ status: status & 255, cause });
  }

  #receive(): boolean {
    if (this.#unread.length === 0 && !this.#ended) {
      const piece: Uint8Array | null | undefined = receiveMessageOnPort(this.#channel.port1)?.message;
      this.#ended = piece === null;
      if (piece) {
        this.#unread = piece;
        this.#channel.port1.postMessage("next");
      }
    }
    return this.#unread.length > 0 || this.#ended;
  }
}
