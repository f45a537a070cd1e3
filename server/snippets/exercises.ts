import type { ContentRoot } from "../content/content-root.ts";
import { extensionOf } from "../deck/deck.ts";
import { nameOf } from "../deck/paths.ts";
import { createHarness } from "../protocol/exercises/harness.ts";
import type { Attempt, ExerciseTests } from "../protocol/exercises/types.ts";
import type { Program } from "../sandbox/types.ts";
import { type Snippet, toSandboxProgram } from "./snippet.ts";

/** Describes a check of `program`, which stands in the place of an exercise's starter. */
export function createAttempt(starter: Snippet, tests: ExerciseTests, program: string, token: string): Attempt {
  return {
    language: starter.language,
    name: nameOf(starter.file ?? ""),
    program,
    starter: starter.program,
    tests,
    token,
  };
}

/** Returns the harness of an attempt as the sandbox takes it. Throws `DocumentError` if a file cannot be read. */
export function toHarnessProgram(
  attempt: Attempt,
  starter: Snippet,
  document: string | undefined,
  root: ContentRoot,
): Program {
  const { name, program, files } = createHarness(attempt);
  const { attachments = [], folders } = toSandboxProgram(starter, document, root);
  const own = Object.entries(files).map(([name, text]) => ({ name, base64: Buffer.from(text).toString("base64") }));
  const others = attachments.filter((file) => !Object.hasOwn(files, file.name));
  return { body: program, lang: extensionOf(name), name, attachments: [...others, ...own], folders };
}
