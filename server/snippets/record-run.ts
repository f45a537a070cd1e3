import type { ContentRoot } from "../content/content-root.ts";
import type { RecordedEnd, RecordedOutput, Recording } from "../protocol/recording.ts";
import { createSandbox } from "../sandbox/index.ts";
import { isBackendFailure } from "../sandbox/lacks.ts";
import type { EndEvent, Program, Sandbox, SandboxOptions } from "../sandbox/types.ts";
import { decodeAndNormalize } from "../util/decode.ts";
import { messageOf, OptionsError } from "../util/errors.ts";
import { explainMissingInput } from "./set-up-failures.ts";
import type { RunnableCode } from "./snippet.ts";

export interface RecordedRun {
  /** This is absent when the outcome is due to this machine and not the program, as when a toolchain is missing. */
  recording?: Recording;
  end: EndEvent;
}

/** A recording is part of its page and is committed, so it is kept far below the sandbox's limit on output. */
const MAX_LINES = 2000;
const MAX_CHARACTERS = 256 * 1024;
const MAX_CAUSE_LENGTH = 160;
/** Finer times would only make noise in a diff. */
const TICK_MS = 10;
const DEFAULT_TIMEOUT_SECONDS = 20;

/** Collects output for a recording. Each line is one entry, unless a part of it was printed later. */
class Transcript {
  readonly output: RecordedOutput[] = [];
  private characters = 0;

  /** Returns false once the transcript is full. */
  add(at: number, stream: RecordedOutput["stream"], written: string): boolean {
    for (const text of written.split(/(?<=\n)/)) {
      this.characters += text.length;
      if (this.characters > MAX_CHARACTERS || this.output.length >= MAX_LINES) return false;
      const last = this.output.at(-1);
      if (last?.stream === stream && last.at === at && !last.text.endsWith("\n")) last.text += text;
      else this.output.push({ at, stream, text });
    }
    return true;
  }
}

/** Picks the line that most likely says what went wrong. Python puts it last, and Node amid a stack trace. */
function findCause(output: RecordedOutput[]): string | undefined {
  const text = output.map(({ stream, text }) => (stream === "stderr" ? text : "")).join("");
  const lines = text.trim().split("\n");
  return (lines.findLast((line) => /^([\w.]*Error|panic)\b.*:/.test(line)) ?? lines.at(-1))?.slice(0, MAX_CAUSE_LENGTH);
}

function toRecordedEnd(end: EndEvent, at: number): RecordedEnd | undefined {
  const { outcome, status = 0, message } = end;
  // Snippets often open a file that is not there in order to show the error, so that is recorded, with its hint.
  if (isBackendFailure(end) && !end.lacksFile) return undefined;
  if (outcome === "exited") return { at, kind: "exit", status };
  if (outcome === "limit") return { at, kind: "stopped", message };
  if (outcome === "invalid" || outcome === "build-failed") return { at, kind: "failed", message };
  return undefined;
}

/** Returns the text of a snippet's `-input` file. Throws `DocumentError`. */
export function readInput({ input }: RunnableCode, root: ContentRoot): string | undefined {
  return input && decodeAndNormalize(root.read(input.path));
}

/** Runs a program to its end. Its standard input is closed after `input`. */
export async function recordRun(sandbox: Sandbox, program: Program, input?: string): Promise<RecordedRun> {
  const run = sandbox.run(program);
  if (input) run.write(input);
  run.endInput();
  const transcript = new Transcript();
  let startedAt: number | undefined;
  let fullAt: number | undefined;
  for await (const event of run) {
    const at = startedAt === undefined ? 0 : Math.floor((performance.now() - startedAt) / TICK_MS) * TICK_MS;
    if (event.kind === "started") {
      startedAt = performance.now();
    } else if ((event.kind === "stdout" || event.kind === "stderr") && fullAt === undefined) {
      if (transcript.add(at, event.kind, event.text)) continue;
      fullAt = at;
      run.kill();
    } else if (event.kind === "end") {
      const end: RecordedEnd | undefined =
        fullAt === undefined
          ? toRecordedEnd(event, at)
          : { at: fullAt, kind: "stopped", message: "the rest of the output was not recorded" };
      const recording = end && { output: transcript.output, end };
      const hint = recording && explainMissingInput(recording, program.body, input);
      if (recording && !hint) return { recording, end: event };
      const cause = event.outcome === "exited" ? findCause(transcript.output) : undefined;
      const message = cause ? `${event.message} (${cause})` : event.message;
      return { end: { ...event, message, hint: hint ?? event.hint } };
    }
  }
  throw new Error("A run had no end.");
}

/** Starts the sandbox of `record` and `check -run`. Both use this, so that they stop an endless snippet alike. */
export async function startRecordingSandbox(options: SandboxOptions): Promise<Sandbox> {
  let sandbox: Sandbox;
  try {
    const limits = { wallSeconds: options.limits?.wallSeconds ?? DEFAULT_TIMEOUT_SECONDS };
    sandbox = createSandbox({ ...options, limits, log: console.error });
  } catch (error) {
    throw new OptionsError(messageOf(error));
  }
  const { backend, description } = await sandbox.ready;
  if (backend === "none") console.error(description);
  return sandbox;
}
