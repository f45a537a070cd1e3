import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 1;

/**
 * Visits each item, and yields to the event loop every millisecond so that requests are answered meanwhile. A visit
 * stops the loop by returning false, and the result is then false too.
 */
export async function forEachYielding<Item>(items: Iterable<Item>, visit: (item: Item) => unknown): Promise<boolean> {
  let sliceEnd = performance.now() + SLICE_MS;
  for (const item of items) {
    if (visit(item) === false) return false;
    if (performance.now() < sliceEnd) continue;
    await nextTurn();
    sliceEnd = performance.now() + SLICE_MS;
  }
  return true;
}

/** Waits for a result, and returns undefined if it has not come in time. The work itself goes on. */
export async function waitAtMost<Result>(ms: number, work: Promise<Result>): Promise<Result | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), Math.max(0, ms));
  });
  return Promise.race([work, timeout]).finally(() => clearTimeout(timer));
}
