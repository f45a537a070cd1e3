import type { LimitName } from "../protocol/run.ts";
import { CannotRunError } from "./errors.ts";

export const MEGABYTE = 1024 * 1024;

export interface RunLimits {
  memoryBytes: number;
  /** The limit on processes and threads together. */
  tasks: number;
  cpuSeconds: number;
  wallSeconds: number;
  outputBytes: number;
  scratchBytes: number;
}

export function defaultLimits(hosted: boolean): RunLimits {
  return {
    memoryBytes: 512 * MEGABYTE,
    tasks: 64,
    cpuSeconds: 30,
    wallSeconds: hosted ? 30 : 600,
    outputBytes: MEGABYTE,
    scratchBytes: 64 * MEGABYTE,
  };
}

/** A compiler needs more room than the program that it makes. */
export const buildLimits: RunLimits = {
  memoryBytes: 2048 * MEGABYTE,
  tasks: 512,
  cpuSeconds: 120,
  wallSeconds: 120,
  outputBytes: MEGABYTE,
  scratchBytes: 512 * MEGABYTE,
};

export const MAX_BINARY_BYTES = 64 * MEGABYTE;
export const MAX_BODY_BYTES = MEGABYTE;
export const MAX_INPUT_BYTES = MEGABYTE;

export function describeLimit(limit: LimitName, limits: RunLimits): string {
  const descriptions: Record<LimitName, string> = {
    memory: `memory limit of ${formatSize(limits.memoryBytes)}`,
    tasks: `task limit of ${limits.tasks} processes and threads`,
    cpu: `CPU limit of ${limits.cpuSeconds} s`,
    time: `time limit of ${limits.wallSeconds} s`,
    output: `output limit of ${formatSize(limits.outputBytes)}`,
    disk: `disk limit of ${formatSize(limits.scratchBytes)}`,
  };
  return descriptions[limit];
}

export function formatSize(bytes: number): string {
  return bytes >= MEGABYTE ? `${Math.round(bytes / MEGABYTE)} MB` : `${Math.ceil(bytes / 1024)} KB`;
}

/** Throws a `CannotRunError` if the source is too large. */
export function checkBodySize(body: string): void {
  if (Buffer.byteLength(body) > MAX_BODY_BYTES) {
    throw new CannotRunError("invalid", `The program is larger than ${formatSize(MAX_BODY_BYTES)}.`);
  }
}
