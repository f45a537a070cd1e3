import { Socket } from "node:net";
import type { MessagePort } from "node:worker_threads";
import { type Limits, megabyte } from "../limits.ts";
import { limitReached } from "../process/usage.ts";
import { controlDescriptor } from "./job.ts";
import { endChild } from "./last-word.ts";

export interface WatchdogData {
  limits: Limits;
  /** Gets each piece of input, and then null. The guest answers each piece when it wants the next. */
  input: MessagePort;
  /** Counts what was sent on `input`, so that the guest can sleep until there is more. */
  sent: Int32Array;
}

/** What Node and the compiled code take beside the guest's own memory. */
const hostBytes = 256 * megabyte;
const pollMilliseconds = 50;

/** Does what the guest's thread is too busy for: it takes input, measures, and notices the server's death. */
export function watch({ limits, input, sent }: WatchdogData): void {
  const die = () => endChild();
  new Socket({ fd: controlDescriptor }).on("error", die).on("end", die).resume();

  const send = (piece: Uint8Array | null) => {
    input.postMessage(piece);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  };
  const stdin = new Socket({ fd: 0, readable: true, writable: false });
  stdin.on("data", (piece) => {
    stdin.pause();
    send(piece);
  });
  stdin.on("error", () => {}).on("close", () => send(null));
  input.on("message", () => stdin.resume());

  setInterval(() => {
    const { user, system } = process.cpuUsage();
    const usage = { memoryBytes: process.memoryUsage.rss() - hostBytes, cpuSeconds: (user + system) / 1e6, tasks: 0 };
    const limit = limitReached(usage, limits);
    if (limit === "memory" || limit === "cpu") endChild({ status: 1, cause: limit });
  }, pollMilliseconds);
}
