import type { RunAttempt } from "../../check/compare-recording.ts";
import { createSnippetRunsRule } from "../../check/rules/snippet-runs.ts";
import { recordRun, startRecordingSandbox } from "../../snippets/record-run.ts";
import type { FlagValues } from "../flags/parse.ts";
import { type sandboxFlags, toSandboxOptions } from "../flags/sandbox.ts";

/** Starts a sandbox, and returns the rule of `check -run` that uses it. */
export async function startRunRule(values: FlagValues<typeof sandboxFlags>) {
  const sandbox = await startRecordingSandbox(toSandboxOptions(values));
  // Documents can share a snippet, as when one includes another, and it is then run only once.
  const attempts = new Map<string, Promise<RunAttempt>>();
  const rule = createSnippetRunsRule((program, input) => {
    const key = JSON.stringify([program, input]);
    const attempt = attempts.get(key) ?? recordRun(sandbox, program, input);
    attempts.set(key, attempt);
    return attempt;
  });
  return { rule, close: () => sandbox.close() };
}
