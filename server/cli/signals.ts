import { STOP_SIGNALS } from "../util/interruption.ts";

/**
 * Resolves when the program is told to stop. Each signal is handled only once, so a second Ctrl-C ends the program at
 * once.
 */
export function waitForStopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.once(signal, () => resolve());
  });
}
