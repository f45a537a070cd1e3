// In any other language the tests are a program that includes the starter, and ends with status 0 if all is well.
import type { Attempt, Harness, TestResult } from "./types.ts";

/** Each of these makes the tests print a line when they come to their own end, and not when the learner's code exits. */
const endMarkers: [extensions: string[], mark: (text: string, line: string) => string][] = [
  [
    ["c", "cpp", "cc", "cxx"],
    (text, line) =>
      `static void present_done(int *unused) { __builtin_printf("%s\\n", ${JSON.stringify(line)}); }\n#line 1\n` +
      text.replace(/\bmain\s*\([^()]*\)\s*\{/, "$& __attribute__((cleanup(present_done))) int present_guard = 0;"),
  ],
  [
    ["rs"],
    (text, line) =>
      text.replace(/^fn main\(\)[^{]*\{/m, "$& let _present_guard = PresentGuard;") +
      `\nstruct PresentGuard;\nimpl Drop for PresentGuard { fn drop(&mut self) { println!("{}", ${JSON.stringify(line)}); } }\n`,
  ],
  [
    ["sh", "bash"],
    (text, line) =>
      text
        .replace(/((?:^|[;&|{]|\bthen|\belse)[ \t]*)exit\b/gm, "$1present_exit")
        .replace(/^(#!.*\n)?/, (first) => `${first}present_exit() { set -- "\${1:-$?}"; echo '${line}'; exit "$1"; }; `)
        .concat("\npresent_exit\n"),
  ],
];

const findMarker = (extension: string) => endMarkers.find(([extensions]) => extensions.includes(extension))?.[1];

export function createProgramHarness({ name, program, tests, token }: Attempt, extension: string): Harness {
  const marked = findMarker(extension)?.(tests.text, `${token}{"done":true}`);
  return { name: tests.name, program: marked ?? tests.text, files: { [name]: program } };
}

/** Reads lines of the Test Anything Protocol. `isComplete` says that there are as many as its plan announces. */
export function readTap(output: string, extension: string) {
  const tests: TestResult[] = [];
  const lines = /^(not )?ok\b[ \d]*(?:- )?(.*)(?:\n|$)((?:#.*(?:\n|$))*)/gm;
  const rest = output.replace(lines, (_, not: string | undefined, name: string, comments: string) => {
    const message = (not && comments.replace(/^# ?/gm, "").trim()) || undefined;
    tests.push({ name: name.trim() || `Test ${tests.length + 1}`, passed: !not, message });
    return "";
  });
  const plan = /^1\.\.(\d+)$/m.exec(rest)?.[1];
  // The plan is all that shows the end of a language that we know nothing of.
  const isComplete = !findMarker(extension) && Number(plan) === tests.length;
  return { tests, isComplete, output: rest.replace(/^1\.\.\d+$\n?/m, "") };
}
