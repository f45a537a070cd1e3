import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 1;

/** Visits each item, and lets waiting questions be answered in between. False when a visit said to stop, with false. */
export async function inSlices<Item>(items: Iterable<Item>, visit: (item: Item) => unknown): Promise<boolean> {
  let end = performance.now() + SLICE_MS;
  for (const item of items) {
    if (visit(item) === false) return false;
    if (performance.now() < end) continue;
    await nextTurn();
    end = performance.now() + SLICE_MS;
  }
  return true;
}

/** Waits for the work, but no longer than this. The work goes on. */
export async function waitAtMost(ms: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise((resolve) => {
    timer = setTimeout(resolve, Math.max(0, ms));
  });
  await Promise.race([work, late]).finally(() => clearTimeout(timer));
}
