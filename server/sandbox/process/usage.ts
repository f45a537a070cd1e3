import { readdirSync, readFileSync } from "node:fs";
import type { LimitName } from "../../protocol/run.ts";
import { MEGABYTE, type RunLimits } from "../limits.ts";
import type { SandboxTask } from "./task.ts";

/** The time between two measurements through `/proc`. */
export const MEASURE_MS = 50;

/** The resources that all the processes of a run use together. */
export interface ResourceUsage {
  memoryBytes: number;
  tasks: number;
  cpuSeconds: number;
}

export function findReachedLimit(usage: ResourceUsage, limits: RunLimits): LimitName | undefined {
  if (usage.tasks >= limits.tasks) return "tasks";
  if (usage.memoryBytes > limits.memoryBytes) return "memory";
  if (usage.cpuSeconds >= limits.cpuSeconds) return "cpu";
  return undefined;
}

/**
 * Returns "memory" for a crash near the memory limit. A program that the kernel refuses memory may crash between two
 * measurements, and without a message that says why.
 */
export function findCrashLimit(status: number, peakMemoryBytes: number, limits: RunLimits): LimitName | undefined {
  return status > 128 && peakMemoryBytes > 0.6 * limits.memoryBytes ? "memory" : undefined;
}

/**
 * Returns the resident memory of the process with this folder in `/proc`. Mapped files are left out, since they would
 * count the same libraries for every process.
 */
export function residentBytes(process: string, threads = 1): number {
  // A main thread that has ended shows no memory, though the others still use it.
  const thread = threads > 1 ? `${process}/task/${readdirSync(`${process}/task`).at(-1)}` : process;
  const sizes = readFileSync(`${thread}/status`, "latin1").matchAll(/^Rss(?:Anon|Shmem):\s*(\d+)/gm);
  return [...sizes].reduce((total, [, kilobytes]) => total + Number(kilobytes) * 1024, 0);
}

/**
 * Returns the kernel's CPU limit. It is a little above ours, so that our own measurement trips first and can name the
 * limit.
 */
export function hardCpuSeconds(limits: RunLimits): number {
  return Math.ceil(limits.cpuSeconds) + 2;
}

/** Node 24 and later reserve this much for compiled code when they start, and any script may start Node. */
const RESERVED_BYTES = 512 * MEGABYTE;

/**
 * Returns the kernel's limit on a process's data, if it is to have one. That limit counts memory which is only
 * reserved, so it is above ours, which counts what is used.
 */
export function hardDataBytes({ limits, sparseMemory }: SandboxTask): number | undefined {
  return sparseMemory ? undefined : limits.memoryBytes + RESERVED_BYTES;
}
