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

interface HarnessFindings {
  tests: TestResult[];
  /** Those of the tests that have started and not ended. */
  unfinished: TestResult[];
  /** This is there if the harness has come to its end. */
  done?: { error?: string };
  output: string;
  stderr: string;
}

/** A report is stored, and sent to other windows. */
const limits = { tests: 500, explainedTests: 20, name: 200, text: 2000, output: 4000 };

function shorten(text: unknown, length: number): string | undefined {
  if (typeof text !== "string") return undefined;
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

function shortenTest({ name, passed, ...details }: TestResult, hasDetails: boolean): TestResult {
  const [message, expected, got] = [details.message, details.expected, details.got].map((text) =>
    hasDetails ? shorten(text, limits.text) : undefined,
  );
  return { name: shorten(name, limits.name) ?? "", passed: passed === true, message, expected, got };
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

/** A JavaScript file of plain assertions ends at the first that fails, and is then one failed test. */
function readFailedAssertion(found: HarnessFindings, name: string): void {
  const message = /^AssertionError.*?: (.*?)(?=\n +at |(?![\s\S]))/ms.exec(found.stderr)?.[1]?.trim();
  if (found.tests.length > 0 || message === undefined) return;
  Object.assign(found, { tests: [{ name, passed: false, message }], done: {}, stderr: "" });
}

/** In a language with no harness of its own, the exit status is a test too, unless the program has listed a failure. */
function readProgram(found: HarnessFindings, end: HarnessEnd, { language, tests: { name } }: Attempt): void {
  const { tests, output, isComplete } = readTap(found.output, extensionFor(language));
  const hasFailed = end.outcome === "exited" && end.message !== "";
  const isDone = end.outcome === "exited" && (hasFailed || isComplete || found.done !== undefined);
  Object.assign(found, { tests, output, done: isDone ? {} : undefined });
  if (hasFailed && tests.every(({ passed }) => passed)) {
    tests.push({ name, passed: false, message: found.stderr || `It ended with ${end.message}.` });
    found.stderr = "";
  } else if (isDone && tests.length === 0) tests.push({ name, passed: true });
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
    const found = this.readRecords();
    const last = found.unfinished.at(-1);
    if (last) last.message = `${explainEnd(end)} Any later tests were not run.`;
    if (runtime === "go") Object.assign(found, readGoOutput(found.output, found.tests, source.text));
    else if (runtime === "javascript") readFailedAssertion(found, source.name);
    else if (!runtime) readProgram(found, end, this.attempt);

    const { tests, done, output } = found;
    const failed = tests.filter(({ passed }) => !passed);
    let error = runtime === "go" && failed.length > 0 ? undefined : done?.error;
    if (done && tests.length === 0) error ??= `There are no tests in ${source.name}.`;
    if (!done && !last) {
      const isExplained = found.stderr !== "" && (end.outcome === "build-failed" || end.outcome === "exited");
      error = isExplained ? tidyError(found.stderr) : explainEnd(end);
      if (isExplained) found.stderr = "";
    }
    const listed = tests.length > limits.tests ? [...new Set([...failed, ...tests])].slice(0, limits.tests) : tests;
    return {
      passed: done !== undefined && error === undefined && failed.length === 0,
      tests: withoutParents(listed).map((test) => shortenTest(test, failed.indexOf(test) < limits.explainedTests)),
      error: shorten(error, limits.output),
      output: shorten(`${output.trimEnd()}\n${found.stderr}`.replace(/^\n+/, "").trimEnd(), limits.output) || undefined,
    };
  }

  private readRecords(): HarnessFindings {
    const tests: TestResult[] = [];
    const unfinished: TestResult[] = [];
    let done: HarnessFindings["done"];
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
        const record = JSON.parse(json);
        // The learner's code runs beside the harness, and can print anything.
        if ("done" in record || typeof (record.start ?? record.skip ?? record.name) === "string") take(record);
      } catch {
        // The line was cut off when the program was stopped.
      }
      return "";
    });
    return { tests, unfinished, done, output, stderr: this.printed.stderr.trim() };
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
