import { PageError } from "../pages/page-error.ts";
import { messageOf } from "../util/errors.ts";
import { WorkerClient } from "../util/worker-client.ts";
import type { QuestionInput, QuestionName, QuestionResult } from "./questions.ts";
import type { IndexSetup } from "./scheduler.ts";
import type { IndexOwnerMethods, IndexWorkerMethods } from "./worker.ts";

const STOPPING = "The server is stopping.";

/** The main thread's end of the index thread. It starts that thread when it is first needed, and again after a crash. */
export class IndexClient {
  private readonly setup: IndexSetup;
  private readonly owner: IndexOwnerMethods;
  private worker: WorkerClient<IndexWorkerMethods> | undefined;
  private isClosed = false;

  constructor(setup: IndexSetup, owner: IndexOwnerMethods) {
    this.setup = setup;
    this.owner = owner;
  }

  get isStarted(): boolean {
    return this.worker?.isRunning === true;
  }

  /** Asks one of the questions of `questions.ts`. Throws `PageError`. */
  async ask<Name extends QuestionName>(name: Name, input: QuestionInput<Name>): Promise<QuestionResult<Name>> {
    if (this.isClosed) throw new PageError(STOPPING);
    const worker = this.start();
    try {
      return (await worker.call("ask", { name, input, generation: this.owner.generation() })) as QuestionResult<Name>;
    } catch (error) {
      const hasCrashed = !worker.isRunning && !this.isClosed;
      throw new PageError(hasCrashed ? "The search index stopped. Try again in a moment." : messageOf(error));
    }
  }

  /** Has the index look for changes now, in the background: in these folders on disk, or else everywhere. */
  scan(folders?: string[]): void {
    if (this.isClosed) return;
    // A crash is logged where the thread is started.
    this.start()
      .call("scan", folders)
      .catch(() => {});
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.worker?.terminate(new Error(STOPPING));
  }

  private start(): WorkerClient<IndexWorkerMethods> {
    if (this.worker?.isRunning) return this.worker;
    this.worker = new WorkerClient({
      script: "index-worker.cjs",
      data: this.setup,
      methods: this.owner,
      // The higher the limit, the more garbage V8 lets gather. This one holds some 80,000 documents.
      resourceLimits: { maxOldGenerationSizeMb: 640, maxYoungGenerationSizeMb: 6 },
      onCrash: ({ message }) => this.owner.warn(`The search index stopped, and will be made again: ${message}`),
    });
    return this.worker;
  }
}
