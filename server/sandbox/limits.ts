import type { LimitName } from "../protocol/run.ts";
import { Refusal } from "./errors.ts";

export const megabyte = 1024 * 1024;

export interface Limits {
  memoryBytes: number;
  /** Processes and threads together. */
  tasks: number;
  cpuSeconds: number;
  wallSeconds: number;
  outputBytes: number;
  scratchBytes: number;
}

export function defaultLimits(hosted: boolean): Limits {
  return {
    memoryBytes: 512 * megabyte,
    tasks: 64,
    cpuSeconds: 30,
    wallSeconds: hosted ? 30 : 600,
    outputBytes: megabyte,
    scratchBytes: 64 * megabyte,
  };
}

/** A compiler needs more room than the program that it makes. */
export const buildLimits: Limits = {
  memoryBytes: 2048 * megabyte,
  tasks: 512,
  cpuSeconds: 120,
  wallSeconds: 120,
  outputBytes: megabyte,
  scratchBytes: 512 * megabyte,
};

export const largestBinaryBytes = 64 * megabyte;
export const largestBodyBytes = megabyte;
export const largestInputBytes = megabyte;

export function describeLimit(limit: LimitName, limits: Limits): string {
  const descriptions: Record<LimitName, string> = {
    memory: `memory limit of ${size(limits.memoryBytes)}`,
    tasks: `task limit of ${limits.tasks} processes and threads`,
    cpu: `CPU limit of ${limits.cpuSeconds} s`,
    time: `time limit of ${limits.wallSeconds} s`,
    output: `output limit of ${size(limits.outputBytes)}`,
    disk: `disk limit of ${size(limits.scratchBytes)}`,
  };
  return descriptions[limit];
}

export function size(bytes: number): string {
  return bytes >= megabyte ? `${Math.round(bytes / megabyte)} MB` : `${Math.ceil(bytes / 1024)} KB`;
}

/** Throws a `Refusal`. */
export function checkBodySize(body: string): void {
  if (Buffer.byteLength(body) > largestBodyBytes) {
    throw new Refusal("invalid", `The program is larger than ${size(largestBodyBytes)}.`);
  }
}
