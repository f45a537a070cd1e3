import { Worker } from "node:worker_threads";
import { packageFile } from "../../package-files.ts";
import { JobFailure } from "../job-failure.ts";
import type { AnswerInput, AnswerName, AnswerResult } from "./answers.ts";
import type { FromIndex, IndexSetup, ToIndex } from "./messages.ts";

interface Owner {
  epoch(): number;
  /** The index has taken in a change. */
  onEdition(): void;
  log(message: string): void;
}

interface Asker {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** The thread that holds the index. It starts when it is first needed, and again should it end. */
export class IndexThread {
  private readonly setup: IndexSetup;
  private readonly owner: Owner;
  private readonly askers = new Map<number, Asker>();
  private worker: Worker | undefined;
  private lastId = 0;
  private closed = false;

  constructor(setup: IndexSetup, owner: Owner) {
    this.setup = setup;
    this.owner = owner;
  }

  get isStarted(): boolean {
    return this.worker !== undefined;
  }

  /** Throws `JobFailure`. */
  ask<Name extends AnswerName>(name: Name, input: AnswerInput<Name>): Promise<AnswerResult<Name>> {
    return new Promise((resolve, reject) => {
      if (this.closed) throw new JobFailure("The server is stopping.");
      const id = ++this.lastId;
      this.askers.set(id, { resolve: resolve as Asker["resolve"], reject });
      this.send({ kind: "question", id, name, input, epoch: this.owner.epoch() });
      this.worker?.ref();
    });
  }

  /** Has it look at the files now, in the background. */
  scan(): void {
    if (!this.closed) this.send({ kind: "scan" });
  }

  async close(): Promise<void> {
    this.closed = true;
    if (this.worker) await this.end(this.worker, "The server is stopping.");
  }

  private send(message: ToIndex): void {
    this.worker ??= this.start();
    this.worker.postMessage(message);
  }

  private start(): Worker {
    const worker = new Worker(packageFile("dist/index-worker.js"), {
      workerData: this.setup,
      execArgv: [],
      // From 2 GB up, V8 lets a heap grow to four times what is in use before it collects.
      resourceLimits: { maxOldGenerationSizeMb: 1280 },
    });
    worker.on("message", (message: FromIndex) => this.hear(message, worker));
    worker.on("error", (error: Error) => {
      this.owner.log(`The search index stopped, and will be made again: ${error.message}`);
      void this.end(worker, "The search index stopped. Try again in a moment.");
    });
    worker.on("exit", () => this.end(worker, "The search index stopped. Try again in a moment."));
    worker.unref();
    return worker;
  }

  private hear(message: FromIndex, worker: Worker): void {
    if (message.kind === "which-epoch")
      worker.postMessage({ kind: "epoch", epoch: this.owner.epoch() } satisfies ToIndex);
    else if (message.kind === "edition") this.owner.onEdition();
    else if (message.kind === "log") this.owner.log(message.message);
    else {
      const { id, outcome } = message;
      if ("failure" in outcome) this.askers.get(id)?.reject(new JobFailure(outcome.failure));
      else this.askers.get(id)?.resolve(outcome.result);
      if (this.askers.delete(id) && this.askers.size === 0) worker.unref();
    }
  }

  private async end(worker: Worker, reason: string): Promise<void> {
    if (this.worker !== worker) return;
    this.worker = undefined;
    for (const { reject } of this.askers.values()) reject(new JobFailure(reason));
    this.askers.clear();
    await worker.terminate();
  }
}
