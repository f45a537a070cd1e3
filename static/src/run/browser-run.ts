import { CannotRunError } from "../../../server/protocol/cannot-run.ts";
import type { WorkerRuntime } from "../../../server/protocol/runtimes.ts";
import type { RunChange, RunEnd } from "../../../server/protocol/snippet.ts";
import type { IsolatedWorker } from "./frame.ts";
import { buildGo } from "./go/build.ts";
import { type FromRuntime, MAX_OUTPUT_CHARACTERS, type ToRuntime, type WorkerJob } from "./messages.ts";
import { fetchProgramFiles, type ProgramParts } from "./snippet-files.ts";
import { WorkerSupply } from "./worker-supply.ts";

export interface BrowserProgram extends ProgramParts {
  runtime: WorkerRuntime;
  name: string;
}

const MAX_RUN_MINUTES = 10;
/** A worker that has not said by now that it is idle is still running something. A busy phone needs this long. */
const IDLE_WAIT_MS = 2000;
const MEGABYTE = 1024 * 1024;
const formatSize = (bytes: number) => `${(bytes / MEGABYTE).toFixed(1)} MB`;
const downloadFailure =
  location.protocol === "file:"
    ? "It loads only in a site on a web server, and this page was opened from a file."
    : "It could not be downloaded.";
const titles: Record<WorkerRuntime, string> = { javascript: "JavaScript", python: "Python", sql: "SQLite", go: "Go" };
const supplies = {
  javascript: new WorkerSupply("javascript"),
  python: new WorkerSupply("python"),
  sql: new WorkerSupply("sql"),
  go: new WorkerSupply("go"),
};

export function prepareRuntime(runtime: WorkerRuntime): Promise<void> {
  return supplies[runtime].prepare();
}

/** One run of a program in this browser. It may take several attempts, where a program cannot wait for its input. */
export class BrowserRun {
  private readonly program: BrowserProgram;
  private readonly onChange: (change: RunChange) => void;
  private readonly supply: WorkerSupply;
  private readonly aborter = new AbortController();
  private readonly input: (string | null)[] = [];
  private readonly seed = Math.floor(Math.random() * 2 ** 32);
  private files: WorkerJob["files"] | undefined;
  private worker: IsolatedWorker | undefined;
  private startedAt: number | undefined;
  private deadline = 0;
  private shownPercent = -1;
  /** How many characters the attempts so far have shown, and how many this attempt has written. */
  private output = { shown: 0, written: 0 };
  private inputGiven = 0;
  private awaitsInput = false;

  constructor(program: BrowserProgram, onChange: (change: RunChange) => void) {
    this.program = program;
    this.onChange = onChange;
    this.supply = supplies[program.runtime];
    void this.attempt();
  }

  write(text: string | null): void {
    this.input.push(text);
    if (this.awaitsInput) void this.attempt();
    else this.worker?.port.postMessage({ kind: "input", text } satisfies ToRuntime);
  }

  stop(): void {
    this.aborter.abort();
    clearTimeout(this.deadline);
    if (this.worker) this.supply.discard(this.worker);
    this.worker = undefined;
  }

  private async attempt(): Promise<void> {
    const { name, program } = this.program;
    this.awaitsInput = false;
    try {
      const showWait = (bytes: number) =>
        this.aborter.signal.aborted ||
        this.onChange({ kind: "loading", text: `Loading packages${bytes > MEGABYTE ? `, ${formatSize(bytes)}` : ""}` });
      this.files ??= await fetchProgramFiles(this.program, showWait);
      const built = this.program.runtime === "go" ? await this.buildGo(this.files) : undefined;
      if (built && "errors" in built) {
        this.showOutput("stderr", built.errors);
        return this.end({ outcome: "build-failed", message: "build failed" });
      }
      const worker = await this.supply.take((loaded, total) => this.showProgress(loaded, total), this.aborter.signal);
      if (this.aborter.signal.aborted) return this.supply.giveBack(worker);
      if (this.startedAt === undefined) this.onChange({ kind: "loading", text: `Starting ${this.title}` });
      [this.worker, this.output.written, this.inputGiven] = [worker, 0, this.input.length];
      worker.port.onmessage = ({ data }) => this.receive(data);
      worker.onFailure = (message) => this.fail(message);
      const { files, input, seed } = this;
      worker.port.postMessage({
        kind: "run",
        name,
        program,
        files,
        input,
        seed,
        executable: built,
      } satisfies ToRuntime);
    } catch (error) {
      if (error instanceof CannotRunError) this.end({ outcome: error.outcome, message: error.message });
      else this.fail(error instanceof TypeError ? downloadFailure : (error as Error).message);
    }
  }

  private buildGo(files: WorkerJob["files"]) {
    const { signal } = this.aborter;
    const report = (change: RunChange) => signal.aborted || this.onChange(change);
    return buildGo(
      { ...this.program, files },
      {
        signal,
        onProgress: (loaded, total) => this.showProgress(loaded, total),
        onPreparing: (percent) =>
          report({ kind: "loading", text: `The server is preparing Go, once: ${percent}%`, percent }),
        onBuilding: () => report({ kind: "building" }),
      },
    );
  }

  private get title(): string {
    return titles[this.program.runtime];
  }

  private showProgress(loaded: number, total: number): void {
    // Each change also goes to every follower, so there is one only for each tenth.
    const percent = 10 * Math.floor((10 * loaded) / total);
    if (percent === this.shownPercent || this.aborter.signal.aborted) return;
    this.shownPercent = percent;
    this.onChange({
      kind: "loading",
      text: `Loading ${this.title}, ${formatSize(total)}: ${percent}%`,
      percent,
    });
  }

  /** The snippet can reach its worker's port, so a message is not taken on trust. */
  private receive(message: FromRuntime): void {
    if (message.kind === "started" && this.startedAt === undefined) {
      this.startedAt = performance.now();
      const stopForTime = () =>
        this.end({ outcome: "limit", message: `stopped at the time limit of ${MAX_RUN_MINUTES} minutes` });
      this.deadline = setTimeout(stopForTime, MAX_RUN_MINUTES * 60_000);
      this.onChange({ kind: "started" });
    } else if (message.kind === "output")
      this.showOutput(message.stream === "stderr" ? "stderr" : "stdout", String(message.text));
    else if (message.kind === "broken") this.fail(String(message.message));
    else if (message.kind === "needs-input") {
      this.releaseWorker(() => {
        this.awaitsInput = true;
        if (this.input.length > this.inputGiven && !this.aborter.signal.aborted) void this.attempt();
      });
    } else if (message.kind === "end") {
      this.releaseWorker();
      const [status, lacks] = [Number(message.status), message.lacks === true];
      const hint = message.hint ? String(message.hint) : undefined;
      if (message.isBuildFailure) this.end({ outcome: "build-failed", message: "build failed" });
      else this.end({ outcome: "exited", message: status ? `exit status ${status}` : "", lacks, hint });
    }
  }

  private showOutput(stream: "stdout" | "stderr", written: string): void {
    const { output } = this;
    const text = written.slice(Math.max(0, output.shown - output.written), MAX_OUTPUT_CHARACTERS - output.written);
    output.written += written.length;
    output.shown += text.length;
    if (text && !this.aborter.signal.aborted) this.onChange({ kind: "output", stream, text });
    if (output.written > MAX_OUTPUT_CHARACTERS)
      this.end({ outcome: "limit", message: "stopped at the output limit of 1 MB" });
  }

  /** Hands the worker back if it says that it is idle, and otherwise ends it. */
  private releaseWorker(onReleased?: () => void): void {
    const { worker, supply } = this;
    if (!worker) return;
    this.worker = undefined;
    const release = (isIdle: boolean) => {
      clearTimeout(timer);
      supply[isIdle ? "giveBack" : "discard"](worker);
      onReleased?.();
    };
    const timer = setTimeout(release, this.program.runtime === "python" ? IDLE_WAIT_MS : 0, false);
    worker.port.onmessage = ({ data }: MessageEvent<FromRuntime>) => data.kind === "idle" && release(true);
  }

  private fail(cause: string): void {
    const hasStarted = this.startedAt !== undefined;
    const message = hasStarted
      ? `${this.title} has failed: ${cause}`
      : `${this.title} cannot be run in this browser. ${cause}`;
    this.end({ outcome: hasStarted ? "killed" : "unavailable", message });
  }

  private end(end: Omit<RunEnd, "kind">): void {
    if (this.aborter.signal.aborted) return;
    this.stop();
    const hasRun = this.startedAt !== undefined && end.outcome !== "build-failed";
    this.onChange({
      kind: "end",
      ...end,
      milliseconds: hasRun ? performance.now() - (this.startedAt ?? 0) : undefined,
    });
  }
}
