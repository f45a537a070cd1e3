import { LiveRun } from "./live-run.ts";
import type { Sandbox, SandboxOptions } from "./types.ts";

export { QueueFullError, SandboxOptionsError } from "./errors.ts";
export type { Limits } from "./limits.ts";
export { socketMessages } from "./messages.ts";
export * from "./types.ts";

/** Returns at once, and probes in the background. Throws `SandboxOptionsError` for a bad option or languages file. */
export function createSandbox(_options: SandboxOptions = {}): Sandbox {
  const description = "Code cannot be run: this build has no sandbox back end.";
  return {
    ready: Promise.resolve({ description }),
    run() {
      const run = new LiveRun();
      run.emit({ kind: "end", outcome: "unavailable", message: description });
      return run;
    },
    prebuild: () => Promise.resolve(),
    close: () => Promise.resolve(),
  };
}
