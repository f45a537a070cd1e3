import { snippetRuns, type Trial } from "../check/rules/snippet-runs.ts";
import type { Values } from "./flags.ts";
import { recordRun, startSandbox } from "./recorder.ts";
import type { sandboxFlags } from "./sandbox-flags.ts";

/** The rule of `-run`, with the sandbox that it needs. */
export async function startRunning(values: Values<typeof sandboxFlags>) {
  const sandbox = startSandbox(values);
  const { backend, description } = await sandbox.ready;
  if (backend === "none") console.error(description);
  // Documents share snippets, as when one includes another.
  const trials = new Map<string, Promise<Trial>>();
  const rule = snippetRuns((program) => {
    const key = JSON.stringify(program);
    const trial = trials.get(key) ?? recordRun(sandbox, program);
    trials.set(key, trial);
    return trial;
  });
  return { rule, close: () => sandbox.close() };
}
