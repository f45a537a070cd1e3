import type { ContentRoot } from "../content/content-root.ts";
import type { Deck } from "../deck/deck.ts";
import { type ExerciseCode, findExercises } from "../deck/exercises.ts";
import { CHECK_SECONDS, createToken } from "../protocol/exercises/harness.ts";
import { type HarnessEnd, ReportReader } from "../protocol/exercises/report.ts";
import type { TestReport } from "../protocol/exercises/types.ts";
import type { Sandbox } from "../sandbox/types.ts";
import { escapeControlCharacters } from "../util/control-characters.ts";
import { createAttempt, toHarnessProgram } from "./exercises.ts";
import { describeLocation } from "./snippet.ts";

/** `obstacle` says why this machine could not run the tests, which is no fault of the code. */
type Trial = TestReport & { obstacle?: string; hint?: string };

/** Runs an exercise's tests against a program in the sandbox, as Check does in a browser. */
export async function runTests(
  code: ExerciseCode,
  program: string,
  deck: Deck,
  root: ContentRoot,
  sandbox: Sandbox,
): Promise<Trial> {
  const attempt = createAttempt(code, code.exercise.tests, program, createToken());
  const reader = new ReportReader(attempt);
  const run = sandbox.run(toHarnessProgram(attempt, code, deck.file, root));
  run.endInput();
  let deadline: NodeJS.Timeout | undefined;
  let ownEnd: HarnessEnd | undefined;
  const stop = (end: HarnessEnd) => {
    ownEnd ??= end;
    run.kill();
  };
  for await (const event of run) {
    if (event.kind === "started") deadline = setTimeout(stop, CHECK_SECONDS * 1000, { message: "" });
    else if (event.kind === "stdout" || event.kind === "stderr") {
      if (reader.write(event.kind, event.text)) stop({ outcome: "exited", message: "" });
    } else if (event.kind === "end") {
      clearTimeout(deadline);
      const cannotRun = event.outcome === "unavailable" || event.outcome === "busy";
      const obstacle = cannotRun ? [event.message, event.hint].filter(Boolean).join(" ") : undefined;
      const report = reader.read(ownEnd ?? event);
      return { ...report, hint: event.hint, obstacle };
    }
  }
  throw new Error("A run had no end.");
}

function listFailures({ tests, error, hint }: Trial): string[] {
  const failed = tests
    .filter(({ passed }) => !passed)
    .flatMap(({ name, message, expected, got }) => {
      const details = [message, expected === undefined ? "" : `Expected: ${expected}\nGot: ${got}`].filter(Boolean);
      return [`✖ ${name}`, ...details.map((text) => text?.replace(/^/gm, "  "))];
    });
  return [...failed, error, hint].filter(Boolean).join("\n").split("\n");
}

/** Prints, for each exercise, whether its solution passes its tests and its starter fails them. Returns true if all do. */
export async function proveExercises(deck: Deck, root: ContentRoot, sandbox: Sandbox): Promise<boolean> {
  let isProved = true;
  for (const code of findExercises(deck)) {
    const { path = "", program = "" } = code.exercise.solution ?? {};
    const subject = describeLocation(code, deck);
    const fail = (cause: string, details: string[] = []) => {
      console.error([`${subject} is not proved: ${cause}`, ...details].map(escapeControlCharacters).join("\n  "));
      isProved = false;
    };
    const solved = await runTests(code, program, deck, root, sandbox);
    const started = solved.obstacle ? solved : await runTests(code, code.program, deck, root, sandbox);
    if (started.obstacle) fail(`its tests cannot be run here. ${started.obstacle}`);
    else if (!solved.passed) fail(`its solution ${path} fails the tests`, listFailures(solved));
    if (started.passed) fail(`the starter already passes ${code.exercise.tests.name}`);
    const count = `${solved.tests.length} ${solved.tests.length === 1 ? "test" : "tests"}`;
    if (solved.passed && !started.passed && !started.obstacle)
      console.log(`${subject} is proved: the solution passes ${count}, and the starter does not`);
  }
  return isProved;
}
