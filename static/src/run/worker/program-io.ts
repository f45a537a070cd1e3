import { type FromRuntime, MAX_OUTPUT_CHARACTERS, type ToRuntime, type WorkerJob } from "../messages.ts";

type EndCauses = Omit<Extract<FromRuntime, { kind: "end" }>, "kind" | "status">;

/** Each write is sent at once until there have been this many in a short time. More would flood the page. */
const MAX_WRITES_PER_INTERVAL = 200;
const INTERVAL_MS = 20;
const startTimer = setTimeout.bind(globalThis);

/** The input and output of one run, inside its worker. */
export class ProgramIo {
  readonly job: WorkerJob;
  /** Called when input has come. */
  onInput: (() => void) | undefined;
  /** The run has ended or has been given up, and nothing more is sent. */
  isOver = false;
  private readonly post: (message: FromRuntime) => void;
  private readonly input: (string | null)[];
  private pending: Extract<FromRuntime, { kind: "output" }> | undefined;
  private interval = { start: 0, writes: 0 };
  private written = 0;

  constructor(job: WorkerJob, post: (message: FromRuntime) => void) {
    this.job = job;
    this.post = post;
    this.input = job.input;
  }

  write(stream: "stdout" | "stderr", text: string): void {
    // The page ends the run once it has seen too much.
    if (this.isOver || !text || this.written > MAX_OUTPUT_CHARACTERS) return;
    this.written += text.length;
    if (this.pending?.stream === stream) this.pending.text += text;
    else {
      this.flush();
      this.pending = { kind: "output", stream, text };
    }
    const now = performance.now();
    const isNewInterval = now - this.interval.start > INTERVAL_MS;
    if (isNewInterval) this.interval = { start: now, writes: 0 };
    const writes = ++this.interval.writes;
    if (writes <= MAX_WRITES_PER_INTERVAL || this.written > MAX_OUTPUT_CHARACTERS) this.flush();
    else if (writes === MAX_WRITES_PER_INTERVAL + 1) startTimer(() => this.flush());
  }

  addInput(text: string | null): void {
    this.input.push(text);
    this.onInput?.();
  }

  /** Returns the next piece of input, null at its end, or undefined if there is none yet. */
  read(): string | null | undefined {
    return this.input[0] === null ? null : this.input.shift();
  }

  /** Gives up a run that would have to block for input. The page starts it again when there is more. */
  giveUpForInput(): void {
    this.finish({ kind: "needs-input" });
  }

  end(status: number, details: EndCauses = {}): void {
    this.finish({ kind: "end", status, ...details });
  }

  private finish(message: FromRuntime): void {
    if (this.isOver) return;
    this.flush();
    this.isOver = true;
    this.post(message);
  }

  private flush(): void {
    if (this.pending) this.post(this.pending);
    this.pending = undefined;
  }
}

/** Runs one program. It resolves to true if the worker can run another afterwards. */
export type JobRunner = (io: ProgramIo) => Promise<boolean>;

/** Makes this worker serve the page. `load` starts the runtime. */
export function servePage(load: (assets: Record<string, Uint8Array>) => JobRunner | Promise<JobRunner>): void {
  const connect = ({ ports: [port] }: MessageEvent) => {
    if (!port) return;
    const post = (message: FromRuntime) => port.postMessage(message);
    let loading: Promise<JobRunner> | undefined;
    let io: ProgramIo | undefined;
    const run = async (current: ProgramIo) => {
      const runner = await loading;
      post({ kind: "started" });
      if (await runner?.(current)) post({ kind: "idle" });
    };
    const reportFailure = (error: unknown) => post({ kind: "broken", message: String(error) });
    port.onmessage = ({ data }: MessageEvent<ToRuntime>) => {
      if (data.kind === "input") return io?.addInput(data.text);
      if (data.kind === "run") {
        io = new ProgramIo(data, post);
        run(io).catch(reportFailure);
      } else {
        loading = Promise.resolve(data.assets).then(load);
        loading.catch(reportFailure);
      }
    };
  };
  addEventListener("message", connect, { once: true });
}
