import type { LimitName } from "../../protocol/run.ts";
import type { RunLimits } from "../limits.ts";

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
