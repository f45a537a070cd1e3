import type { RecordedEnd, RecordedOutput, Recording } from "../protocol/recording.ts";
import { createSandbox } from "../sandbox/index.ts";
import type { EndEvent, Program, Sandbox, SandboxOptions } from "../sandbox/types.ts";
import { messageOf, OptionsError } from "../util/errors.ts";

export interface RecordedRun {
  /** This is absent when the outcome is due to this machine and not the program, as when a toolchain is missing. */
  recording?: Recording;
  end: EndEvent;
}

/** A recording is part of its page and is committed, so it is kept far below the sandbox's limit on output. */
const MAX_LINES = 2000;
const MAX_CHARACTERS = 256 * 1024;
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

function toRecordedEnd({ outcome, status = 0, message, hint }: EndEvent, at: number): RecordedEnd | undefined {
  if (outcome === "exited") return { at, kind: "exit", status };
  if (outcome === "limit") return { at, kind: "stopped", message };
  // A hint names what this machine lacks. Without one, the snippet may well be meant to fail.
  if (outcome === "invalid" || (outcome === "build-failed" && !hint)) return { at, kind: "failed", message };
  return undefined;
}

/** Runs a program with no input, to its end. */
export async function recordRun(sandbox: Sandbox, program: Program): Promise<RecordedRun> {
  const run = sandbox.run(program);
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
      return { recording: end && { output: transcript.output, end }, end: event };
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
