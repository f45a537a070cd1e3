/** The signals that tell a program to stop. SIGBREAK is Ctrl-Break on Windows. */
export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;

const cleanups = new Set<() => void>();

function cleanUp(): void {
  for (const cleanup of cleanups) {
    try {
      cleanup();
    } catch {
      // The program is ending, and the other clean-ups must still run.
    }
  }
}

function cleanUpAndStop(signal: NodeJS.Signals): void {
  cleanUp();
  for (const each of STOP_SIGNALS) process.off(each, cleanUpAndStop);
  // Dying of the signal itself tells a shell to stop its script too. Windows cannot send the other signals.
  process.kill(process.pid, process.platform === "win32" ? "SIGTERM" : signal);
}

/**
 * Has a synchronous `cleanup` run if a signal or a crash ends the program. Returns a function that cancels this.
 * It is for subcommands, and not for a server, which stops in its own way.
 */
export function onInterruption(cleanup: () => void): () => void {
  // The listeners are never removed, since Node drops a signal that has arrived but has not been handled yet.
  if (!process.listeners("exit").includes(cleanUp)) {
    process.on("exit", cleanUp);
    for (const signal of STOP_SIGNALS) process.on(signal, cleanUpAndStop);
  }
  cleanups.add(cleanup);
  return () => void cleanups.delete(cleanup);
}
