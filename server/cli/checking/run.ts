import type { RunAttempt } from "../../check/compare-recording.ts";
import { createSnippetRunsRule } from "../../check/rules/snippet-runs.ts";
import { recordRun, startRecordingSandbox } from "../../snippets/record-run.ts";
import type { FlagValues } from "../flags/parse.ts";
import { type sandboxFlags, toSandboxOptions } from "../flags/sandbox.ts";

/** The rule of `-run`, with the sandbox that it needs. */
export async function startRunning(values: FlagValues<typeof sandboxFlags>) {
  const sandbox = await startRecordingSandbox(toSandboxOptions(values));
  // Documents share snippets, as when one includes another.
  const trials = new Map<string, Promise<RunAttempt>>();
  const rule = createSnippetRunsRule((program) => {
    const key = JSON.stringify(program);
    const trial = trials.get(key) ?? recordRun(sandbox, program);
    trials.set(key, trial);
    return trial;
  });
  return { rule, close: () => sandbox.close() };
}
