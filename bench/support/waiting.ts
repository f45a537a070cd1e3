import { setTimeout as delay } from "node:timers/promises";

/** Asks `isDone` at each interval, and throws `failure` if it is still false after the limit. */
export async function waitUntil(
  isDone: () => boolean | Promise<boolean>,
  failure: string,
  { intervalMs = 5, limitMs = 20_000 } = {},
): Promise<void> {
  for (const deadline = performance.now() + limitMs; !(await isDone()); await delay(intervalMs))
    if (performance.now() > deadline) throw new Error(failure);
}
