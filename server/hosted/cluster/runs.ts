// A run waits in a BullMQ queue. Once a worker has taken it, server and worker talk over one channel in each direction.
import type { Program, RunEvent } from "../../sandbox/types.ts";

export const QUEUE = { name: "runs", prefix: "present" };

export interface RunJob {
  /** The folders are left out, as they are on another machine. */
  program: Omit<Program, "folders">;
}

/** The messages are numbered from 0, so that a lost one is noticed. A `beat` says only that the worker is alive. */
export type FromWorker = { number: number; event: RunEvent | { kind: "beat" } };

export type ToWorker = { kind: "kill" } | { kind: "stdin"; text: string } | { kind: "eof" };

export const HEARTBEAT_MS = 1000;

export const outputChannel = (id: string) => `run:${id}:out`;
export const inputChannel = (id: string) => `run:${id}:in`;
