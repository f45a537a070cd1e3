import { Queue } from "bullmq";
import { CannotRunError, QueueFullError } from "../../sandbox/errors.ts";
import { checkBodySize } from "../../sandbox/limits.ts";
import type { Program, Run } from "../../sandbox/types.ts";
import { RemoteRun } from "./remote-run.ts";
import { QUEUE, type RunJob } from "./runs.ts";
import type { Valkey } from "./valkey.ts";

const MAX_QUEUED_PER_WORKER = 32;
const RETRY_AFTER_SECONDS = 5;

/** Stands in for the sandbox on a server whose runs go to `present worker` processes. */
export class QueuedSandbox {
  readonly ready = Promise.resolve({ description: "Snippets run on workers." });
  private readonly valkey: Valkey;
  private readonly runs = new Set<RemoteRun>();
  private queue: Queue<RunJob> | undefined;

  constructor(valkey: Valkey) {
    this.valkey = valkey;
  }

  /** Queues a run. Rejects when the queue is full, or when no worker can be reached. */
  async run({ folders: _, ...program }: Program): Promise<Run> {
    const unreachable = () =>
      new CannotRunError("unavailable", "The workers cannot be reached. Try again in a moment.");
    checkBodySize(program.body);
    if (!this.valkey.isUp) throw unreachable();
    const queue = this.openQueue();
    const [waiting, workers] = await Promise.all([
      queue.getWaitingCount(),
      this.valkey.listExpiringMembers("workers"),
    ]).catch((error: Error) => {
      this.valkey.logRefusal(error);
      throw unreachable();
    });
    if (workers.length === 0)
      throw new CannotRunError("unavailable", "No worker is running, so no code can be run now.");
    if (waiting >= MAX_QUEUED_PER_WORKER * workers.length) throw new QueueFullError(RETRY_AFTER_SECONDS);
    const remote: RemoteRun = new RemoteRun(this.valkey, queue, () => this.runs.delete(remote));
    this.runs.add(remote);
    await remote.submit({ program }, waiting);
    return remote.run;
  }

  /** This does nothing, since it is not known which worker would get the run. */
  async prebuild(): Promise<void> {}

  async close(): Promise<void> {
    for (const { run } of this.runs) run.kill();
    await this.queue?.close().catch(() => {});
  }

  /** A BullMQ queue whose start failed stays broken, so it is created only while Valkey is up, and skips its checks. */
  private openQueue(): Queue<RunJob> {
    const options = { connection: this.valkey.commands, prefix: QUEUE.prefix, skipVersionCheck: true };
    this.queue ??= new Queue<RunJob>(QUEUE.name, options).on("error", this.valkey.logRefusal);
    return this.queue;
  }
}
