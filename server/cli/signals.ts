/**
 * Resolves when the program is told to stop. Each signal is handled only once, so a second Ctrl-C ends the program at
 * once. SIGBREAK is Ctrl-Break on Windows.
 */
export function waitForStopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"]) process.once(signal, () => resolve());
  });
}
