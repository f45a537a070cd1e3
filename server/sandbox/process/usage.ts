import type { LimitName } from "../../protocol/run.ts";
import { MEGABYTE, type RunLimits } from "../limits.ts";
import type { SandboxTask } from "./task.ts";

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
