import type { RecordedEnd, RecordedOutput, Recording } from "../protocol/recording.ts";
import { type CheckDiagnostic, createDiagnostic } from "./diagnostics.ts";
import type { FileRange } from "./file-range.ts";

/** The result of trying to run a snippet. */
export interface RunAttempt {
  /** This is absent when the program could not be run on this machine, and `end` then says why. */
  recording?: Recording;
  end: { message: string; hint?: string };
}

const MAX_QUOTE_LENGTH = 160;

function truncateQuote(text: string): string {
  return text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text;
}

function linesOf({ output }: Recording, wanted: RecordedOutput["stream"]): string[] {
  const text = output.map(({ stream, text }) => (stream === wanted ? text : "")).join("");
  return text ? text.split(/(?<=\n)/) : [];
}

function describeEnd(end: RecordedEnd): string {
  if (end.kind === "exit") return `ends with status ${end.status}`;
  return end.kind === "failed" ? "does not build" : `is stopped (${end.message})`;
}

function statusOf(end: RecordedEnd): number | string {
  return end.kind === "exit" ? end.status : end.kind;
}

/** Quotes the line of a compiler's or runtime's output that most likely says what went wrong. */
function findCause(actual: Recording): string | undefined {
  const lines = linesOf(actual, "stderr").map((line) => line.trim());
  const cause =
    lines.find((line) => /^[\w.]*(error|exception|panic)\b.*:|\berror\b.*:|:\d+:\d+: /i.test(line)) ??
    lines.find((line) => line && !line.startsWith("#")) ??
    (actual.end.kind === "failed" ? actual.end.message : undefined);
  return cause && `It says: ${truncateQuote(cause)}`;
}

function describeFirstDifference(
  actual: Recording,
  expected: Recording,
  stream: RecordedOutput["stream"],
): string | undefined {
  const [now, before] = [linesOf(actual, stream), linesOf(expected, stream)];
  // How far a program gets before it is stopped differs from run to run.
  const count =
    actual.end.kind === "stopped" ? Math.min(now.length, before.length) - 1 : Math.max(now.length, before.length);
  const quote = (line: string | undefined) => (line === undefined ? "nothing" : JSON.stringify(truncateQuote(line)));
  for (let index = 0; index < count; index++) {
    if (now[index] !== before[index]) {
      return `Line ${index + 1} of ${stream} is ${quote(now[index])}, and the recording has ${quote(before[index])}.`;
    }
  }
  return undefined;
}

/**
 * Returns a diagnostic if a snippet could not run, failed unexpectedly, or printed something other than its recording.
 */
export function compareWithRecording(
  { recording: actual, end }: RunAttempt,
  expected: Recording | undefined,
  location: FileRange,
): CheckDiagnostic | undefined {
  if (!actual)
    return createDiagnostic(
      "snippet-not-run",
      location,
      `The snippet cannot be run here: ${end.message.replace(/\.$/, "")}.`,
      end.hint,
    );
  const hasFailed = statusOf(actual.end) !== 0 && actual.end.kind !== "stopped";
  if (!expected || statusOf(expected.end) !== statusOf(actual.end)) {
    const message = `The snippet ${describeEnd(actual.end)}${expected ? `, and in its recording it ${describeEnd(expected.end)}` : ""}.`;
    // A snippet with no recording that runs until it is stopped may be a server, so that is not a failure.
    if (hasFailed || (expected && actual.end.kind === "stopped"))
      return createDiagnostic("snippet-failed", location, message, findCause(actual));
    return (
      expected && createDiagnostic("output-changed", location, message, "If that is right, run present record -force.")
    );
  }
  // The stderr of a failed run is not compared, since compiler messages and stack traces change with the toolchain.
  const difference =
    describeFirstDifference(actual, expected, "stdout") ??
    (hasFailed ? undefined : describeFirstDifference(actual, expected, "stderr"));
  return difference
    ? createDiagnostic("output-changed", location, difference, "If that is right, run present record -force.")
    : undefined;
}
