import { constants } from "node:os";
import type { LimitName } from "../protocol/run.ts";
import type { Lack } from "./lacks.ts";
import { buildLimits, describeLimit, formatSize, MAX_BINARY_BYTES, type RunLimits } from "./limits.ts";
import type { ProcessResult } from "./process/supervise.ts";
import type { EndEvent } from "./types.ts";

/**
 * A program that the kernel refuses a resource often exits before it is measured. These patterns in its standard error
 * show which limit it reached.
 */
const limitPatterns: [LimitName, RegExp][] = [
  ["disk", /no space left on device|ENOSPC/i],
  ["memory", /out of memory|cannot allocate|MemoryError|bad_alloc|allocation (of \d+ bytes )?failed|Fatal JavaScript/i],
  // An allocator in Node 26 gives only the number of ENOMEM.
  ["memory", /\bmmap error: 12\b/],
  ["tasks", /can(no|')t (fork|start new thread)|failed to create new OS thread/i],
  // EAGAIN counts only beside a mention of forking or threads, because a read that would block gives it too.
  ["tasks", /^(?=.*(fork|spawn|thread|system_error)).*(resource temporarily unavailable|\bEAGAIN\b)/is],
];

/**
 * Creates the `end` event of a run. `enforced` lists the limits that the system enforces for this back end. Only those
 * are inferred from error messages.
 */
export function createRunEnd(result: ProcessResult, limits: RunLimits, enforced: LimitName[], lack?: Lack): EndEvent {
  const { status, milliseconds, errors } = result;
  const match = limitPatterns.find(
    ([name, pattern]) => status !== 0 && enforced.includes(name) && pattern.test(errors),
  );
  const limit = result.limit ?? match?.[0];
  if (limit) {
    return {
      kind: "end",
      outcome: "limit",
      limit,
      message: `stopped at the ${describeLimit(limit, limits)}`,
      milliseconds,
    };
  }
  if (status === 0) return { kind: "end", outcome: "exited", message: "", status, milliseconds };
  const signal = Object.entries(constants.signals).find(([, number]) => number === status - 128)?.[0];
  const message = `exit status ${status}${signal ? ` (${signal})` : ""}`;
  return { kind: "end", outcome: "exited", message, status, milliseconds, ...lack };
}

export function createBuildEnd({ status, limit }: ProcessResult, hint?: string): EndEvent {
  if (limit) {
    return {
      kind: "end",
      outcome: "limit",
      limit,
      message: `the build stopped at the ${describeLimit(limit, buildLimits)}`,
    };
  }
  const message =
    status === 0 ? `the build made no program, or one over ${formatSize(MAX_BINARY_BYTES)}` : "build failed";
  return { kind: "end", outcome: "build-failed", message, ...(hint && { hint, lacks: true }) };
}
