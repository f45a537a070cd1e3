import type { WorkerRuntime } from "../../../server/protocol/runtimes.ts";
import { type IsolatedWorker, startIsolatedWorker } from "./frame.ts";
import type { ToRuntime } from "./messages.ts";
import { type LoadedRuntime, loadRuntime, type ProgressListener } from "./runtime-files.ts";

/** Keeps one worker of a runtime ready, so that a run need not wait for one to start. */
export class WorkerSupply {
  private readonly name: WorkerRuntime;
  private runtime: LoadedRuntime | undefined;
  private spare: Promise<IsolatedWorker> | undefined;

  constructor(name: WorkerRuntime) {
    this.name = name;
  }

  async take(onProgress: ProgressListener, signal: AbortSignal): Promise<IsolatedWorker> {
    this.runtime ??= await loadRuntime(this.name, onProgress, signal);
    const { spare } = this;
    this.spare = undefined;
    return spare ?? this.start(this.runtime);
  }

  /** Loads the runtime and its frame before any run asks for them. */
  async prepare(): Promise<void> {
    if (!this.runtime) this.giveBack(await this.take(() => {}, new AbortController().signal));
  }

  /** Takes back a worker that can run another program. */
  giveBack(worker: IsolatedWorker): void {
    worker.port.onmessage = null;
    worker.onFailure = undefined;
    if (this.spare) worker.terminate();
    else this.spare = Promise.resolve(worker);
  }

  /** Ends a worker, and starts the next. */
  discard(worker: IsolatedWorker): void {
    worker.terminate();
    if (this.runtime) this.spare ??= this.start(this.runtime);
  }

  private async start({ source, assets }: LoadedRuntime): Promise<IsolatedWorker> {
    const worker = await startIsolatedWorker(source);
    worker.port.postMessage({ kind: "load", assets } satisfies ToRuntime);
    return worker;
  }
}
