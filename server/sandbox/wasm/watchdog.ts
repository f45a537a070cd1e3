import { Socket } from "node:net";
import type { MessagePort } from "node:worker_threads";
import { MEGABYTE, type RunLimits } from "../limits.ts";
import { findReachedLimit } from "../process/usage.ts";
import { exitChild } from "./exit-child.ts";
import { parentDescriptor } from "./job.ts";

export interface WatchdogData {
  limits: RunLimits;
  /** Carries each chunk of input to the guest, and then null. The guest answers a chunk when it wants the next. */
  input: MessagePort;
  /** Counts what was sent on `input`, so that the guest can sleep until there is more. */
  sent: Int32Array;
}

/** The memory that Node and the compiled code may use besides the guest's own. */
const HOST_OVERHEAD_BYTES = 256 * MEGABYTE;
const POLL_MS = 50;

/**
 * Runs in a second thread, because the guest blocks the first. It reads input, enforces the limits, and ends the child
 * if the server dies.
 */
export function startWatchdog({ limits, input, sent }: WatchdogData): void {
  const die = () => exitChild();
  new Socket({ fd: parentDescriptor, readable: true, writable: false }).on("error", die).on("end", die).resume();

  const send = (chunk: Uint8Array | null) => {
    input.postMessage(chunk);
    Atomics.add(sent, 0, 1);
    Atomics.notify(sent, 0);
  };
  const stdin = new Socket({ fd: 0, readable: true, writable: false });
  stdin.on("data", (chunk) => {
    stdin.pause();
    send(chunk);
  });
  stdin.on("error", () => {}).on("close", () => send(null));
  input.on("message", () => stdin.resume());

  setInterval(() => {
    const { user, system } = process.cpuUsage();
    const usage = {
      memoryBytes: process.memoryUsage.rss() - HOST_OVERHEAD_BYTES,
      cpuSeconds: (user + system) / 1e6,
      tasks: 0,
    };
    const limit = findReachedLimit(usage, limits);
    if (limit === "memory" || limit === "cpu") exitChild({ status: 1, cause: limit });
  }, POLL_MS);
}
