import type { RecordedEnd, RecordedOutput, Recording } from "../../protocol/recording.ts";
import { RecordingError, type Recordings } from "../../snippets/recording-format.ts";
import { readRecordings, recordingKey, reviewRecordings } from "../../snippets/recordings.ts";
import { toSandboxProgram } from "../../snippets/snippet.ts";
import { type Finding, finding, type Place } from "../finding.ts";
import type { SiteResolver } from "../site.ts";
import type { Rule } from "./rule.ts";

export interface Trial {
  /** Absent when this machine could not run the program. `end` then says why. */
  recording?: Recording;
  end: { message: string; hint?: string };
}

export type Runner = (program: ReturnType<typeof toSandboxProgram>) => Promise<Trial>;

const LONGEST_QUOTE = 160;

function clipped(text: string): string {
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

function linesOf({ output }: Recording, wanted: RecordedOutput["stream"]): string[] {
  const text = output.map(({ stream, text }) => (stream === wanted ? text : "")).join("");
  return text ? text.split(/(?<=\n)/) : [];
}

function describe(end: RecordedEnd): string {
  if (end.kind === "exit") return `ends with status ${end.status}`;
  return end.kind === "failed" ? "does not build" : `is stopped (${end.message})`;
}

function statusOf(end: RecordedEnd): number | string {
  return end.kind === "exit" ? end.status : end.kind;
}

/** The line of a compiler's or a runtime's output that most likely says what went wrong. */
function causeOf(run: Recording): string | undefined {
  const lines = linesOf(run, "stderr").map((line) => line.trim());
  const cause =
    lines.find((line) => /^[\w.]*(error|exception|panic)\b.*:|\berror\b.*:|:\d+:\d+: /i.test(line)) ??
    lines.find((line) => line && !line.startsWith("#")) ??
    (run.end.kind === "failed" ? run.end.message : undefined);
  return cause && `It says: ${clipped(cause)}`;
}

function firstDifference(run: Recording, recorded: Recording, stream: RecordedOutput["stream"]): string | undefined {
  const [now, before] = [linesOf(run, stream), linesOf(recorded, stream)];
  // How far a program gets before it is stopped differs from run to run.
  const count =
    run.end.kind === "stopped" ? Math.min(now.length, before.length) - 1 : Math.max(now.length, before.length);
  const quote = (line: string | undefined) => (line === undefined ? "nothing" : JSON.stringify(clipped(line)));
  for (let index = 0; index < count; index++) {
    if (now[index] !== before[index]) {
      return `Line ${index + 1} of ${stream} is ${quote(now[index])}, and the recording has ${quote(before[index])}.`;
    }
  }
  return undefined;
}

function judge({ recording: run, end }: Trial, recorded: Recording | undefined, place: Place): Finding | undefined {
  if (!run)
    return finding(
      "snippet-not-run",
      place,
      `The snippet cannot be run here: ${end.message.replace(/\.$/, "")}.`,
      end.hint,
    );
  const hasFailed = statusOf(run.end) !== 0 && run.end.kind !== "stopped";
  if (!recorded || statusOf(recorded.end) !== statusOf(run.end)) {
    const message = `The snippet ${describe(run.end)}${recorded ? `, and in its recording it ${describe(recorded.end)}` : ""}.`;
    // With no recording, one that goes on until it is stopped may well be a server.
    if (hasFailed || (recorded && run.end.kind === "stopped"))
      return finding("snippet-failed", place, message, causeOf(run));
    return recorded && finding("output-changed", place, message, "If that is right, run present record -force.");
  }
  // The words of a compiler, and the addresses in a stack trace, change with the toolchain.
  const difference =
    firstDifference(run, recorded, "stdout") ?? (hasFailed ? undefined : firstDifference(run, recorded, "stderr"));
  return difference
    ? finding("output-changed", place, difference, "If that is right, run present record -force.")
    : undefined;
}

/** A damaged file is told by the rule for stale recordings. */
function storedFor(document: string, site: SiteResolver): Recordings | undefined {
  try {
    return readRecordings(document, site.content.files);
  } catch (error) {
    if (error instanceof RecordingError) return undefined;
    throw error;
  }
}

/** Runs each program of a document once, and compares it with its recording. */
export function snippetRuns(run: Runner): Rule {
  return async (page, site) => {
    const { deck } = page;
    const stored = storedFor(deck.file, site);
    const programs = [...reviewRecordings(deck).programs.values()];
    const found: Finding[] = [];
    for (const { node, file, range } of page.all("code")) {
      const code = programs.find((each) => each === node);
      if (!code) continue;
      const trial = await run(toSandboxProgram(code, deck.file, site.content.files.root));
      const fault = judge(trial, stored?.get(recordingKey(code)), page.line(file, range.start.line));
      if (fault) found.push(fault);
    }
    return found;
  };
}
