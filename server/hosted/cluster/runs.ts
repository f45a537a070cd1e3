// A run waits in a BullMQ queue. Once a worker has it, the two ends talk over a channel each way.
import type { Program, RunEvent } from "../../sandbox/types.ts";

export const QUEUE = { name: "runs", prefix: "present" };

export interface RunJob {
  /** The folders are left out, as they are on another machine. */
  program: Omit<Program, "folders">;
}

/** Each is numbered from 0, so that a lost one is noticed. A `beat` only says that the worker lives. */
export type FromWorker = { number: number; event: RunEvent | { kind: "beat" } };

export type ToWorker = { kind: "kill" } | { kind: "stdin"; text: string } | { kind: "eof" };

export const BEAT_MS = 1000;

export const fromWorker = (id: string) => `run:${id}:out`;
export const toWorker = (id: string) => `run:${id}:in`;
