import { extensionFor } from "../extensions.ts";
import type { RunOutcome } from "../run.ts";
import { findRuntime } from "../runtimes.ts";
import { readGoOutput } from "./go-output.ts";
import { CHECK_SECONDS } from "./harness.ts";
import { readTap } from "./programs.ts";
import { type Attempt, type HarnessRecord, NAME_SEPARATOR, type TestReport, type TestResult } from "./types.ts";

/** How a harness's run has ended. Without an outcome, it was stopped because it took too long. */
export interface HarnessEnd {
  outcome?: RunOutcome;
  /** This is empty on success. */
  message: string;
}

/** A report is stored, and sent to other windows. */
const limits = { tests: 100, name: 200, text: 2000, output: 4000 };

function shorten(text: unknown, length: number): string | undefined {
  if (typeof text !== "string") return undefined;
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function explainEnd({ outcome, message }: HarnessEnd): string {
  if (!outcome) return `It did not end within ${CHECK_SECONDS} seconds. Is there an endless loop?`;
  if (outcome === "exited") return `The program ended before its tests did${message && `, with ${message}`}.`;
  return `${message.charAt(0).toUpperCase()}${message.slice(1).replace(/\.$/, "")}.`;
}

/** A test with subtests is listed only if it has failed for a reason of its own. */
function withoutParents(tests: TestResult[]): TestResult[] {
  return tests.filter(({ name, passed, message, got }) => {
    const children = tests.filter((other) => other.name.startsWith(name + NAME_SEPARATOR));
    if (passed) return children.length === 0;
    return message !== undefined || got !== undefined || children.every((child) => child.passed);
  });
}

/** Collects what a harness prints, and makes a report of it. Nothing passes unless the harness has come to its end. */
export class ReportReader {
  private readonly attempt: Attempt;
  private readonly printed = { stdout: "", stderr: "" };

  constructor(attempt: Attempt) {
    this.attempt = attempt;
  }

  /** Returns true once there is no need to wait for the program's end, which a timer that was left running delays. */
  write(stream: "stdout" | "stderr", text: string): boolean {
    this.printed[stream] += text;
    const { token, language } = this.attempt;
    const lastLine = `${token}{"done":true}\n`;
    return (
      findRuntime(language) === "javascript" &&
      this.printed.stdout.slice(-text.length - lastLine.length).includes(lastLine)
    );
  }

  read(end: HarnessEnd): TestReport {
    const { language, tests: source } = this.attempt;
    const runtime = findRuntime(language);
    let { tests, unfinished, done, output } = this.readRecords();
    let stderr = this.printed.stderr.trim();
    for (const test of unfinished) test.message = test === unfinished.at(-1) ? explainEnd(end) : undefined;
    if (runtime === "go") ({ tests, output } = readGoOutput(output, tests, source.text));
    else if (!runtime) {
      const tap = readTap(output, extensionFor(language));
      ({ tests, output } = tap);
      if (tap.isComplete) done = { done: true };
      const hasFailed = end.outcome === "exited" && end.message !== "";
      if (tests.every(({ passed }) => passed) && (hasFailed || (done && tests.length === 0))) {
        const message = hasFailed ? stderr || explainEnd(end) : undefined;
        tests.push({ name: source.name, passed: !hasFailed, message });
        if (hasFailed) stderr = "";
      }
      if (hasFailed) done = { done: true };
      if (end.outcome !== "exited") done = undefined;
    }

    const failed = tests.filter(({ passed }) => !passed);
    let error = runtime === "go" && failed.length > 0 ? undefined : done?.error;
    if (done && tests.length === 0) error ??= `There are no tests in ${source.name}.`;
    if (!done && unfinished.length === 0) {
      const isExplained = stderr !== "" && (end.outcome === "build-failed" || end.outcome === "exited");
      error = isExplained ? tidyError(stderr) : explainEnd(end);
      if (isExplained) stderr = "";
    }
    const listed = withoutParents(tests.length > limits.tests ? [...failed, ...tests].slice(0, limits.tests) : tests);
    return {
      passed: done !== undefined && error === undefined && failed.length === 0,
      tests: [...new Set(listed)].map(({ name, passed, message, expected, got }) => ({
        name: shorten(name, limits.name) ?? "",
        passed: passed === true,
        message: shorten(message, limits.text),
        expected: shorten(expected, limits.text),
        got: shorten(got, limits.text),
      })),
      error: shorten(error, limits.output),
      output: shorten(`${output.trimEnd()}\n${stderr}`.replace(/^\n+/, "").trimEnd(), limits.output) || undefined,
    };
  }

  private readRecords() {
    const tests: TestResult[] = [];
    const unfinished: TestResult[] = [];
    let done: { done: true; error?: string } | undefined;
    const take = (record: HarnessRecord) => {
      if ("done" in record) done = record;
      else if ("start" in record) {
        const test = { name: record.start, passed: false };
        for (const list of [tests, unfinished]) list.push(test);
      } else {
        const index = unfinished.findLastIndex(({ name }) => name === ("skip" in record ? record.skip : record.name));
        const [started] = index < 0 ? [] : unfinished.splice(index, 1);
        if ("skip" in record) started && tests.splice(tests.lastIndexOf(started), 1);
        else if (started) Object.assign(started, record);
        else tests.push(record);
      }
    };
    const output = this.printed.stdout.replace(new RegExp(`${this.attempt.token}([^\\n]*)\\n?`, "g"), (_, json) => {
      try {
        take(JSON.parse(json));
      } catch {
        // The line was cut off when the program was stopped.
      }
      return "";
    });
    return { tests, unfinished, done, output };
  }
}

/** Leaves out the frames of a stack, and the lines of the harness, which mean nothing to a learner. */
function tidyError(text: string): string {
  return text
    .replace(/^(SyntaxError.*)(?:\n +at .*)+/m, "$1")
    .replace(/^ *File "[^"]*present_check\.py".*\n(?: {4}.*\n)*|^Traceback \(most.*\n/gm, "")
    .replace(/^ +at .*(?:node:|present-test|<anonymous>$).*\n?|^Node\.js v\d.*|^# \S+(?: \[.*\])?\n/gm, "")
    .trim();
}
