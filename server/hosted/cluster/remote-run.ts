import { randomUUID } from "node:crypto";
import type { Queue } from "bullmq";
import type { RunOutcome } from "../../protocol/run.ts";
import { LiveRun } from "../../sandbox/live-run.ts";
import type { EndEvent } from "../../sandbox/types.ts";
import { BEAT_MS, type FromWorker, fromWorker, type RunJob, type ToWorker, toWorker } from "./runs.ts";
import type { Valkey } from "./valkey.ts";

const LONGEST_SILENCE_MS = 6 * BEAT_MS;
const LONGEST_WAIT_MS = 60_000;

/** A server's end of a run that a worker carries out. Whatever goes wrong, it ends, and is never started again. */
export class RemoteRun {
  readonly run = new LiveRun();
  private readonly id = randomUUID();
  private readonly valkey: Valkey;
  private readonly queue: Queue<RunJob>;
  private readonly onEnd: () => void;
  private deadline: NodeJS.Timeout | undefined;
  private heard = 0;
  private hasEnded = false;

  constructor(valkey: Valkey, queue: Queue<RunJob>, onEnd: () => void) {
    this.valkey = valkey;
    this.queue = queue;
    this.onEnd = onEnd;
    this.run.signal.addEventListener("abort", () => this.stop("killed", "killed"));
    valkey.on("down", this.lose);
  }

  /** `ahead` is how many runs wait before this one. */
  async submit(job: RunJob, ahead: number): Promise<void> {
    this.expect(LONGEST_WAIT_MS, "No worker took the program in time.");
    if (ahead > 0) void this.run.emit({ kind: "queued", position: ahead + 1 });
    if (!(await this.valkey.subscribe(fromWorker(this.id), this.hear))) return this.lose();
    const once = { jobId: this.id, attempts: 1, removeOnComplete: true, removeOnFail: true };
    await this.queue.add("run", job, once).catch(this.lose);
  }

  private readonly lose = (): void => this.fail("The connection to the workers was lost.");

  private readonly hear = (message: unknown): void => {
    const { number, event } = message as FromWorker;
    if (number !== this.heard++) return this.lose();
    this.expect(LONGEST_SILENCE_MS, "The worker that ran the program has stopped.");
    // Input waits in the stream until there is a worker to hear it.
    if (number === 0) {
      this.run.input.setEncoding("utf8").on("data", (text: string) => this.tell({ kind: "stdin", text }));
      this.run.input.on("end", () => this.tell({ kind: "eof" }));
    }
    if (event.kind === "end") this.end(event);
    else if (event.kind !== "beat") void this.run.emit(event);
  };

  private expect(milliseconds: number, otherwise: string): void {
    clearTimeout(this.deadline);
    this.deadline = setTimeout(() => this.fail(otherwise), milliseconds);
  }

  private tell(message: ToWorker): void {
    void this.valkey.publish(toWorker(this.id), message);
  }

  /** A page replays a recording in place of a run that is `unavailable`, which must not follow real output. */
  private fail(cause: string): void {
    if (this.heard === 0) this.stop("unavailable", cause);
    else this.stop("killed", `${cause} It was not run again.`);
  }

  private stop(outcome: RunOutcome, message: string): void {
    if (this.hasEnded) return;
    this.tell({ kind: "kill" });
    // Should this fail, a worker that takes the job finds that nobody listens, and drops it.
    if (this.heard === 0) this.queue.remove(this.id).catch(() => {});
    this.end({ kind: "end", outcome, message });
  }

  private end(event: EndEvent): void {
    this.hasEnded = true;
    clearTimeout(this.deadline);
    this.valkey.off("down", this.lose);
    this.valkey.unsubscribe(fromWorker(this.id), this.hear);
    void this.run.emit(event);
    this.onEnd();
  }
}
