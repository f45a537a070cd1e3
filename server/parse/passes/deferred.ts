import type { ParseState } from "../state.ts";

/**
 * Runs the tasks that commands and extensions queued with `context.defer`, such as resolving cross references. It runs
 * after `anchors`, because those tasks link to headings.
 */
export async function runDeferredTasks({ deferredTasks, deck }: ParseState): Promise<void> {
  for (const task of deferredTasks) await task(deck);
}
