import type { LimitName } from "../../protocol/run.ts";
import type { Limits } from "../limits.ts";

/** What all the processes of a run use together. */
export interface Usage {
  memoryBytes: number;
  tasks: number;
  cpuSeconds: number;
}

export function limitReached(usage: Usage, limits: Limits): LimitName | undefined {
  if (usage.tasks >= limits.tasks) return "tasks";
  if (usage.memoryBytes > limits.memoryBytes) return "memory";
  if (usage.cpuSeconds >= limits.cpuSeconds) return "cpu";
  return undefined;
}

/** The kernel's CPU limit is a little above ours, so that our measure comes first and can name it. */
export function hardCpuSeconds(limits: Limits): number {
  return Math.ceil(limits.cpuSeconds) + 2;
}
