import { snippetRuns, type Trial } from "../check/rules/snippet-runs.ts";
import { messageOf } from "../deck/diagnostics.ts";
import { createSandbox, type Sandbox } from "../sandbox/index.ts";
import { UsageError, type Values } from "./flags.ts";
import { recordRun } from "./recorder.ts";
import { type sandboxFlags, timeoutSeconds } from "./sandbox-flags.ts";

/** As long as `present record` waits, so that the two stop the same snippets. */
const DEFAULT_SECONDS = 20;

function startSandbox(values: Values<typeof sandboxFlags>): Sandbox {
  try {
    return createSandbox({
      backend: values.sandbox,
      languagesFile: values.languages,
      limits: { wallSeconds: timeoutSeconds(values["play-timeout"]) ?? DEFAULT_SECONDS },
      permissions: { net: values["play-net"], files: values["play-files"] },
      log: console.error,
    });
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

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
