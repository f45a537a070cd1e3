import { execFile } from "node:child_process";
import { promisify } from "node:util";
import type { LimitName } from "../../protocol/run.ts";
import type { RunLimits } from "../limits.ts";
import { findCrashLimit, findReachedLimit, MEASURE_MS, type ResourceUsage, residentBytes } from "./usage.ts";

/** The time between two measurements with `ps`, each of which starts a process. */
const PS_MS = 250;

/**
 * Measures an unconfined process group, and calls `kill` when it reaches a limit. Call `finish` with the leader's exit
 * status to stop measuring and to learn which limit, if any, ended it.
 */
export function startGroupMeter(leader: number, limits: RunLimits, kill: () => void) {
  let limit: LimitName | undefined;
  let peakMemoryBytes = 0;

  const measureAll = async () => {
    const usage = await measureGroup(leader).catch(() => undefined);
    if (!usage) return;
    peakMemoryBytes = Math.max(peakMemoryBytes, usage.memoryBytes);
    // On a busy machine measurements overlap, and a later one must not erase what an earlier one found.
    limit ??= findReachedLimit(usage, limits);
    if (limit) kill();
  };
  const measureLeader = () => {
    try {
      peakMemoryBytes = Math.max(peakMemoryBytes, residentBytes(`/proc/${leader}`));
    } catch {
      // The process has just ended.
    }
  };

  const timers = [setInterval(measureAll, PS_MS)];
  // Linux refuses memory by itself, and a program can get that far and crash before `ps` has looked at it.
  if (process.platform === "linux") timers.push(setInterval(measureLeader, MEASURE_MS));
  return {
    finish(status: number): LimitName | undefined {
      for (const timer of timers) clearInterval(timer);
      return limit ?? findCrashLimit(status, peakMemoryBytes, limits);
    },
  };
}

/** Measures a process group with `ps`, because macOS has no `/proc`. */
async function measureGroup(group: number): Promise<ResourceUsage> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pgid=", "-o", "rss=", "-o", "time="]);
  const usage = { memoryBytes: 0, tasks: 0, cpuSeconds: 0 };
  for (const line of stdout.split("\n")) {
    const [owner, kilobytes, time = ""] = line.trim().split(/\s+/);
    if (Number(owner) !== group) continue;
    usage.tasks++;
    usage.memoryBytes += Number(kilobytes) * 1024;
    usage.cpuSeconds += time.split(":").reduce((total, part) => total * 60 + Number(part), 0);
  }
  return usage;
}
