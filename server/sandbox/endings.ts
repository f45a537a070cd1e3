import { constants } from "node:os";
import type { LimitName } from "../protocol/run.ts";
import { buildLimits, describeLimit, type Limits, largestBinaryBytes, size } from "./limits.ts";
import type { Result } from "./process/supervise.ts";
import type { EndEvent } from "./types.ts";

/** When the kernel refuses a program something, it often ends before it is measured. These are its last words. */
const complaints: [LimitName, RegExp][] = [
  ["disk", /no space left on device|ENOSPC/i],
  ["memory", /out of memory|cannot allocate|MemoryError|bad_alloc|allocation (of \d+ bytes )?failed|Fatal JavaScript/i],
  ["tasks", /can(no|')t (fork|start new thread)|failed to create new OS thread/i],
  // Alone, this error is as likely to come from a read that would block.
  ["tasks", /^(?=.*(fork|spawn|thread|system_error)).*(resource temporarily unavailable|\bEAGAIN\b)/is],
];

/** `enforced` lists the limits that the back end has the system enforce, and so may be behind a complaint. */
export function runEnding(result: Result, limits: Limits, enforced: LimitName[], hint?: string): EndEvent {
  const { status, milliseconds, errors } = result;
  const complaint = complaints.find(([name, words]) => status !== 0 && enforced.includes(name) && words.test(errors));
  const limit = result.limit ?? complaint?.[0];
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
  return { kind: "end", outcome: "exited", message, status, milliseconds, ...(hint && { hint }) };
}

export function buildEnding({ status, limit }: Result, hint?: string): EndEvent {
  if (limit) {
    return {
      kind: "end",
      outcome: "limit",
      limit,
      message: `the build stopped at the ${describeLimit(limit, buildLimits)}`,
    };
  }
  const message = status === 0 ? `the build made no program, or one over ${size(largestBinaryBytes)}` : "build failed";
  return { kind: "end", outcome: "build-failed", message, ...(hint && { hint }) };
}
