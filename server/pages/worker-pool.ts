import { availableParallelism } from "node:os";
import { LRUCache } from "lru-cache";
import { ContentRoot } from "../content/content-root.ts";
import { documentKind } from "../deck/deck.ts";
import { messageOf } from "../util/errors.ts";
import { fingerprintOf } from "../util/fingerprint.ts";
import { JobProgress } from "../util/job-progress.ts";
import { WorkerClient } from "../util/worker-client.ts";
import { Deadline } from "./deadline.ts";
import type { JobInput, JobName, JobResult } from "./jobs/index.ts";
import type { JobReply, JobRequest, PageWorkerData, PageWorkerMethods, SiteSetup } from "./worker.ts";

export interface PoolReply<Result = unknown> extends JobReply<Result> {
  /** The job's thread was stopped or crashed. The cause may be a busy machine and not the document. */
  wasAborted?: boolean;
}

interface QueuedJob {
  request: JobRequest;
  deadlineMs: number;
  queuedAt: number;
  resolve(reply: PoolReply): void;
}

interface PoolWorker {
  client: WorkerClient<PageWorkerMethods>;
  progress: JobProgress;
  /** The job that it is running. */
  job?: QueuedJob;
  idleTimer?: NodeJS.Timeout;
}

/** A job that has been queued this long is stuck behind a slow one, and is worth another thread. */
const MAX_QUEUE_WAIT_MS = 40;
/** When a job has run this long, another thread is started, so that the next job need not wait for one to start. */
const SLOW_JOB_MS = 400;
const DEADLINE_CHECK_MS = 50;
const IDLE_TIMEOUT_MS = 10_000;
const MAX_WORKERS = Math.max(4, Math.min(8, availableParallelism()));
const STOPPING = "The server is stopping.";

/** Runs jobs in worker threads. Parsing cannot be interrupted, so a job that passes its deadline loses its thread. */
export class WorkerPool {
  private readonly setup: SiteSetup;
  private readonly minWorkers: number;
  private readonly maxWorkers: number;
  private readonly workers = new Set<PoolWorker>();
  private readonly queue: QueuedJob[] = [];
  /** The worker that last loaded each document, and so has its deck. */
  private readonly lastWorkers = new LRUCache<string, PoolWorker>({ max: 64 });
  private queueTimer: NodeJS.Timeout | undefined;
  private isClosed = false;
  /** Until this time, the newest thread is taken to be still starting. */
  private startingUntil = 0;

  /** `minWorkers` threads stay when they are idle. With none, the first starts when the first job comes. */
  constructor(setup: SiteSetup, { minWorkers = 1, maxWorkers = MAX_WORKERS } = {}) {
    this.setup = setup;
    this.minWorkers = minWorkers;
    this.maxWorkers = maxWorkers;
    if (minWorkers > 0) this.spawn();
  }

  get isIdle(): boolean {
    return this.queue.length === 0 && [...this.workers].every(({ job }) => !job);
  }

  /** Never rejects. Even a job that is aborted tells which files it had read, so a change to them can be noticed. */
  run<Name extends JobName>(name: Name, input: JobInput<Name>, deadlineMs: number) {
    return new Promise<PoolReply>((resolve) => {
      const job = { request: { name, input }, deadlineMs, queuedAt: performance.now(), resolve };
      if (this.isClosed) return this.abort(job, STOPPING);
      this.queue.push(job);
      this.dispatch();
    }) as Promise<PoolReply<JobResult<Name>>>;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.queueTimer);
    for (const job of this.queue.splice(0)) this.abort(job, STOPPING);
    await Promise.all([...this.workers].map((worker) => this.terminate(worker, new Error(STOPPING))));
  }

  private dispatch(): void {
    if (this.workers.size === 0 && this.queue.length > 0) this.spawn();
    for (const job of [...this.queue]) {
      if ([...this.workers].every((worker) => worker.job)) break;
      const worker = this.chooseWorker(job);
      if (!worker) continue;
      this.queue.splice(this.queue.indexOf(job), 1);
      void this.assign(worker, job);
    }
    const [oldest] = this.queue;
    if (!oldest || this.queueTimer) return;
    this.queueTimer = setTimeout(() => {
      this.queueTimer = undefined;
      if (this.queue[0] === oldest) this.spawnIfAllBusy();
      this.dispatch();
    }, MAX_QUEUE_WAIT_MS);
  }

  /** Prefers the worker that has the job's deck. Returns undefined while that worker is parsing this very document. */
  private chooseWorker(job: QueuedJob): PoolWorker | undefined {
    const { path = "" } = job.request.input;
    const idle = this.findIdleWorker(job);
    if (!documentKind(path)) return idle;
    const last = this.lastWorkers.get(path);
    if (last && this.workers.has(last) && last.job?.request.input.path === path) return undefined;
    const worker = last && this.workers.has(last) && !last.job ? last : idle;
    if (worker) this.lastWorkers.set(path, worker);
    return worker;
  }

  /** A job waits for a worker that is about to be free. The later workers then fall idle and end, which frees 40 MB each. */
  private findIdleWorker({ queuedAt }: QueuedJob): PoolWorker | undefined {
    const longAgo = performance.now() - MAX_QUEUE_WAIT_MS;
    const next = [...this.workers].find(({ job }) => !job || Math.min(job.queuedAt, queuedAt) > longAgo);
    return next?.job ? undefined : next;
  }

  private async assign(worker: PoolWorker, job: QueuedJob): Promise<void> {
    const { client, progress } = worker;
    clearTimeout(worker.idleTimer);
    worker.job = job;
    progress.reset();
    let deadline = new Deadline(job.deadlineMs);
    const deadlineTimer = setInterval(() => {
      if (!progress.isReady) deadline = new Deadline(job.deadlineMs);
      else if (deadline.hasPassed(progress.characters)) void this.terminate(worker, deadline.error);
      else if (deadline.elapsedMs > SLOW_JOB_MS) this.spawnIfAllBusy();
    }, DEADLINE_CHECK_MS);
    try {
      job.resolve(await client.call("runJob", job.request));
    } catch (error) {
      this.abort(job, messageOf(error), progress);
    }
    clearInterval(deadlineTimer);
    if (client.isRunning) this.release(worker);
    this.dispatch();
  }

  private abort({ request, resolve }: QueuedJob, failure: string, progress?: JobProgress): void {
    const fingerprints = progress?.fingerprints ?? new Map<string, string>();
    const file = new ContentRoot(this.setup.folder).absolute(request.input.path ?? "");
    if (!fingerprints.has(file)) fingerprints.set(file, fingerprintOf(file));
    resolve({ outcome: { failure }, fingerprints, diagnostics: [], wasAborted: true });
  }

  private release(worker: PoolWorker): void {
    worker.job = undefined;
    this.startingUntil = 0;
    worker.idleTimer = setTimeout(() => {
      if (this.workers.size > this.minWorkers) void this.terminate(worker, new Error("The thread was idle."));
    }, IDLE_TIMEOUT_MS).unref();
  }

  private spawnIfAllBusy(): void {
    const isAllBusy = [...this.workers].every(({ job }) => job) && performance.now() > this.startingUntil;
    if (isAllBusy && this.workers.size < this.maxWorkers) this.spawn();
  }

  private spawn(): void {
    const progress = new JobProgress();
    this.startingUntil = performance.now() + SLOW_JOB_MS;
    const client = new WorkerClient<PageWorkerMethods>({
      script: "page-worker.cjs",
      data: { ...this.setup, progressMemory: progress.memory } satisfies PageWorkerData,
      // The default young generation takes 15 MB more for little speed, and half of this one is a fifth slower.
      resourceLimits: { maxOldGenerationSizeMb: 1536, maxYoungGenerationSizeMb: 12 },
      onCrash: (error) => void this.terminate(worker, error),
    });
    const worker: PoolWorker = { client, progress };
    this.workers.add(worker);
  }

  private terminate(worker: PoolWorker, reason: Error): Promise<void> {
    this.workers.delete(worker);
    clearTimeout(worker.idleTimer);
    return worker.client.terminate(reason);
  }
}
