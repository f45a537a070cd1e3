import { randomUUID } from "node:crypto";
import type { Queue } from "bullmq";
import type { RunOutcome } from "../../protocol/run.ts";
import { LiveRun } from "../../sandbox/live-run.ts";
import type { EndEvent } from "../../sandbox/types.ts";
import { type FromWorker, HEARTBEAT_MS, inputChannel, outputChannel, type RunJob, type ToWorker } from "./runs.ts";
import type { Valkey } from "./valkey.ts";

const MAX_SILENCE_MS = 6 * HEARTBEAT_MS;
const MAX_QUEUE_WAIT_MS = 60_000;

/** The server's end of a run that a worker carries out. Whatever goes wrong, the run ends and is never repeated. */
export class RemoteRun {
  readonly run = new LiveRun();
  private readonly id = randomUUID();
  private readonly valkey: Valkey;
  private readonly queue: Queue<RunJob>;
  private readonly onEnd: () => void;
  private deadline: NodeJS.Timeout | undefined;
  private receivedCount = 0;
  private hasEnded = false;

  constructor(valkey: Valkey, queue: Queue<RunJob>, onEnd: () => void) {
    this.valkey = valkey;
    this.queue = queue;
    this.onEnd = onEnd;
    this.run.signal.addEventListener("abort", () => this.stop("killed", "killed"));
    valkey.on("down", this.onConnectionLost);
  }

  /** Puts the run in the queue. `ahead` is the number of runs that wait before it. */
  async submit(job: RunJob, ahead: number): Promise<void> {
    this.setDeadline(MAX_QUEUE_WAIT_MS, "No worker took the program in time.");
    if (ahead > 0) void this.run.emit({ kind: "queued", position: ahead + 1 });
    if (!(await this.valkey.subscribe(outputChannel(this.id), this.receive))) return this.onConnectionLost();
    const once = { jobId: this.id, attempts: 1, removeOnComplete: true, removeOnFail: true };
    await this.queue.add("run", job, once).catch((error: Error) => {
      this.valkey.logRefusal(error);
      this.onConnectionLost();
    });
  }

  private readonly onConnectionLost = (): void => this.fail("The connection to the workers was lost.");

  private readonly receive = (message: unknown): void => {
    const { number, event } = message as FromWorker;
    if (number !== this.receivedCount++) return this.onConnectionLost();
    this.setDeadline(MAX_SILENCE_MS, "The worker that ran the program has stopped.");
    // Input stays in the stream until the first message shows that a worker is listening.
    if (number === 0) {
      this.run.input.setEncoding("utf8").on("data", (text: string) => this.send({ kind: "stdin", text }));
      this.run.input.on("end", () => this.send({ kind: "eof" }));
    }
    if (event.kind === "end") this.end(event);
    else if (event.kind !== "beat") void this.run.emit(event);
  };

  private setDeadline(milliseconds: number, failure: string): void {
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.fail(failure), milliseconds);
  }

  private send(message: ToWorker): void {
    void this.valkey.publish(inputChannel(this.id), message);
  }

  /** A page replays a recording when a run is `unavailable`, so that outcome is not used once there may be output. */
  private fail(cause: string): void {
    if (this.receivedCount === 0) this.stop("unavailable", cause);
    else this.stop("killed", `${cause} It was not run again.`);
  }

  private stop(outcome: RunOutcome, message: string): void {
    if (this.hasEnded) return;
    this.send({ kind: "kill" });
    // Should this fail, a worker that takes the job finds that nobody listens, and drops it.
    if (this.receivedCount === 0) this.queue.remove(this.id).catch(() => {});
    this.end({ kind: "end", outcome, message });
  }

  private end(event: EndEvent): void {
    this.hasEnded = true;
    clearTimeout(this.deadline);
    this.valkey.off("down", this.onConnectionLost);
    this.valkey.unsubscribe(outputChannel(this.id), this.receive);
    void this.run.emit(event);
    this.onEnd();
  }
}
