import type { Readable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import type { LimitName } from "../../protocol/run.ts";
import type { RunLimits } from "../limits.ts";
import type { RunContext } from "../live-run.ts";
import type { LaunchedProcess, ProcessExit } from "./task.ts";

export interface ProcessResult extends ProcessExit {
  milliseconds: number;
  /** The start and the end of standard error, where a runtime reports what went wrong. */
  errors: string;
  /** The same as `errors`, followed by the end of standard output. */
  excerpt: string;
}

const EXCERPT_LENGTH = 4096;
const MAX_TIMER_MS = 2 ** 31 - 1;

/**
 * When Go's runtime is refused memory or a thread, it prints one of these and then the stack of every goroutine, which
 * can be far more than the output limit.
 */
const fatalMessages: [LimitName, RegExp][] = [
  ["memory", /^fatal error: (runtime: )?(out of memory|cannot allocate memory)/m],
  ["tasks", /^runtime: failed to create new OS thread/m],
];
/** This is enough for the first stack after such a message, which shows the line that asked for too much. */
const MAX_BYTES_AFTER_FATAL = 4096;

/** Streams a process's output, and enforces the limits on time and output. Rejects if the run is killed. */
export async function supervise(
  launched: LaunchedProcess,
  limits: RunLimits,
  context: RunContext,
): Promise<ProcessResult> {
  const startTime = performance.now();
  let limit: LimitName | undefined;
  let remainingBytes = limits.outputBytes;
  let fatal: LimitName | undefined;
  let head = "";
  const tails = { stdout: "", stderr: "" };

  const stop = (reached?: LimitName) => {
    limit ??= reached;
    launched.kill();
    launched.stdout.destroy();
    launched.stderr.destroy();
  };

  const watchForFatal = (chunk: Buffer) => {
    if (fatal) return;
    // A message may arrive in several pieces.
    const earlier = tails.stderr.slice(-100);
    const text = earlier + chunk.toString("latin1");
    for (const [name, pattern] of fatalMessages) {
      const index = text.search(pattern);
      if (index < 0) continue;
      fatal = name;
      remainingBytes = Math.min(remainingBytes, index - earlier.length + MAX_BYTES_AFTER_FATAL);
    }
  };

  const relay = (kind: "stdout" | "stderr", stream: Readable) => {
    const decoder = new StringDecoder("utf8");
    const send = (text: string) => {
      if (!text) return;
      if (kind === "stderr") head += text.slice(0, EXCERPT_LENGTH - head.length);
      tails[kind] = (tails[kind] + text).slice(-EXCERPT_LENGTH);
      const caughtUp = context.emit({ kind, text });
      if (!caughtUp) return;
      stream.pause();
      caughtUp.then(() => stream.resume());
    };
    stream.on("data", (chunk: Buffer) => {
      if (kind === "stderr") watchForFatal(chunk);
      send(decoder.write(chunk.subarray(0, Math.max(remainingBytes, 0))));
      remainingBytes -= chunk.length;
      if (remainingBytes < 0) stop(fatal ?? "output");
    });
    stream.on("end", () => send(decoder.end()));
    return new Promise((resolve) => (stream.closed ? resolve(undefined) : stream.on("close", resolve)));
  };

  const drained = Promise.all([relay("stdout", launched.stdout), relay("stderr", launched.stderr)]);
  const timer = setTimeout(() => stop("time"), Math.min(limits.wallSeconds * 1000, MAX_TIMER_MS));
  const kill = () => stop();
  context.signal.addEventListener("abort", kill);
  if (context.signal.aborted) kill();
  if (context.input) context.input.pipe(launched.stdin);
  else launched.stdin.end();

  try {
    const exit = await launched.exit;
    const milliseconds = Math.round(performance.now() - startTime);
    await drained;
    context.signal.throwIfAborted();
    const errors = `${head}\n${tails.stderr}`;
    return { ...exit, limit: limit ?? exit.limit, milliseconds, errors, excerpt: `${errors}\n${tails.stdout}` };
  } finally {
    clearTimeout(timer);
    context.signal.removeEventListener("abort", kill);
    launched.stdin.destroy();
  }
}
