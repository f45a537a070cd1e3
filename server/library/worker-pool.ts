import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { packageFile } from "../package-files.ts";
import { Deadline } from "./deadline.ts";
import type { LibraryOptions } from "./options.ts";
import type { JobReply, JobRequest, WorkerData } from "./page-worker.ts";

interface Task {
  request: JobRequest;
  deadlineMs: number;
  resolve(reply: JobReply): void;
  reject(error: Error): void;
}

interface Hand {
  worker: Worker;
  task?: Task;
  progress: Int32Array;
  /** It watches the deadline while the thread works, and retires it while it does not. */
  timer?: NodeJS.Timeout;
}

/** A job that has waited this long is stuck behind a slow one, and worth another thread. */
const PATIENCE_MS = 40;
/** A job that has run this long has another thread started, so that the next need not wait for that. */
const SLOW_MS = 400;
const WATCH_MS = 50;
/** After the first job, so as not to hold up the first page. */
const SPARE_AFTER_MS = 50;
const RETIREMENT_MS = 30_000;
const MOST_WORKERS = Math.max(4, Math.min(8, availableParallelism()));

/** Parsing cannot be interrupted, so it runs in threads that can be ended. */
export class WorkerPool {
  private readonly options: LibraryOptions;
  private readonly fewest: number;
  private readonly hands = new Set<Hand>();
  private readonly queue: Task[] = [];
  private patience: NodeJS.Timeout | undefined;
  private closed = false;
  private startingUntil = 0;

  /** With `keepsSpare`, a thread waits beside the one that works, since starting one takes longer than a page should. */
  constructor(options: LibraryOptions, { keepsSpare = false } = {}) {
    this.fewest = keepsSpare ? 2 : 1;
    this.options = options;
    this.hire();
  }

  run(request: JobRequest, deadlineMs: number): Promise<JobReply> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new Error("The server is stopping.");
      this.queue.push({ request, deadlineMs, resolve, reject });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    clearTimeout(this.patience);
    const reason = new Error("The server is stopping.");
    for (const task of this.queue.splice(0)) task.reject(reason);
    await Promise.all([...this.hands].map((hand) => this.dismiss(hand, reason)));
  }

  private dispatch(): void {
    if (this.hands.size === 0 && this.queue.length > 0) this.hire();
    for (const hand of this.hands) {
      const task = hand.task ? undefined : this.queue.shift();
      if (task) this.assign(hand, task);
    }
    const [oldest] = this.queue;
    if (!oldest || this.patience) return;
    this.patience = setTimeout(() => {
      this.patience = undefined;
      if (this.queue[0] === oldest) this.hireSpare();
      this.dispatch();
    }, PATIENCE_MS);
  }

  private assign(hand: Hand, task: Task): void {
    clearTimeout(hand.timer);
    hand.task = task;
    Atomics.store(hand.progress, 0, 0);
    const deadline = new Deadline(task.deadlineMs);
    hand.timer = setInterval(() => {
      if (deadline.hasPassed(Atomics.load(hand.progress, 0))) void this.dismiss(hand, deadline.error);
      else if (deadline.elapsedMs > SLOW_MS) this.hireSpare();
    }, WATCH_MS);
    hand.worker.postMessage(task.request);
  }

  /** Not while one is free, or is still starting. */
  private hireSpare(): void {
    const isAllBusy = [...this.hands].every(({ task }) => task) && performance.now() > this.startingUntil;
    if (isAllBusy && this.hands.size < MOST_WORKERS) this.hire();
  }

  private hire(): void {
    const progress = new Int32Array(new SharedArrayBuffer(4));
    this.startingUntil = performance.now() + SLOW_MS;
    const worker = new Worker(packageFile("dist/page-worker.js"), {
      workerData: { options: this.options, progress } satisfies WorkerData,
      execArgv: [],
      // The default young generation takes 15 MB more for little speed, and half of this one is a fifth slower.
      resourceLimits: { maxOldGenerationSizeMb: 1536, maxYoungGenerationSizeMb: 12 },
    });
    const hand: Hand = { worker, progress };
    this.hands.add(hand);
    worker.on("message", (reply: JobReply) => this.finish(hand, reply));
    worker.on("error", (error: Error) => this.dismiss(hand, error));
    worker.on("exit", () => this.dismiss(hand, new Error("The thread that read it ended.")));
    worker.unref();
  }

  private finish(hand: Hand, reply: JobReply): void {
    clearTimeout(hand.timer);
    hand.task?.resolve(reply);
    hand.task = undefined;
    this.startingUntil = 0;
    const retire = () => this.hands.size > this.fewest && this.dismiss(hand, new Error("The thread was idle."));
    hand.timer = setTimeout(retire, RETIREMENT_MS).unref();
    const isShort = () => !this.closed && this.hands.size < this.fewest;
    if (isShort()) setTimeout(() => isShort() && this.hire(), SPARE_AFTER_MS).unref();
    this.dispatch();
  }

  private async dismiss(hand: Hand, reason: Error): Promise<void> {
    if (!this.hands.delete(hand)) return;
    clearTimeout(hand.timer);
    hand.task?.reject(reason);
    this.dispatch();
    await hand.worker.terminate();
  }
}
