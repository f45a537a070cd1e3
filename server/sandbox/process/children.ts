import type { ChildProcess } from "node:child_process";
import { constants } from "node:os";
import { Duplex } from "node:stream";

/**
 * Returns the stream of a descriptor that was spawned as a pipe. Its errors are ignored, because they only mean that
 * the child has gone.
 */
export function pipeOf(child: ChildProcess, descriptor: number): Duplex {
  const stream: unknown = child.stdio?.at(descriptor);
  if (!(stream instanceof Duplex)) throw new Error("cannot start a process");
  return stream.on("error", () => {});
}

/** Resolves to the exit status as a shell reports it, which is 127 for a command that could not start. */
export function waitForStatus(child: ChildProcess, event: "exit" | "close" = "exit"): Promise<number> {
  return new Promise((resolve) => {
    child.on("error", () => resolve(127));
    child.on(event, (code: number | null, signal: NodeJS.Signals | null) =>
      resolve(code ?? 128 + constants.signals[signal ?? "SIGKILL"]),
    );
  });
}

export function killIfAlive(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch {
    // The process has already ended.
  }
}
