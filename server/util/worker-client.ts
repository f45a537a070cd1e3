import { type ResourceLimits, Worker } from "node:worker_threads";
import { packageFile } from "./package-files.ts";
import { connectRpc, type RpcConnection, type RpcInput, type RpcMethods, type RpcResult } from "./rpc.ts";

export interface WorkerClientOptions {
  /** The thread's script, as a name in `dist/`. */
  script: string;
  /** The thread receives a copy of this as `workerData`. */
  data: unknown;
  resourceLimits: ResourceLimits;
  /** The functions that the thread may call in turn. */
  methods?: RpcMethods;
  /** Sends what the thread prints to standard error, for a program whose standard output carries a protocol. */
  printsToStderr?: boolean;
  /** Called when the thread throws, runs out of memory or exits by itself. */
  onCrash?(error: Error): void;
}

/**
 * Starts a worker thread and calls its functions. The thread keeps the process alive only while a call is waiting.
 * A client whose thread has stopped is of no further use, so its owner makes a new one.
 */
export class WorkerClient<Remote extends RpcMethods> {
  private readonly worker: Worker;
  private readonly connection: RpcConnection<Remote>;
  private pendingCalls = 0;
  private stopReason: Error | undefined;

  constructor({ script, data, resourceLimits, methods = {}, printsToStderr = false, onCrash }: WorkerClientOptions) {
    const options = { workerData: data, resourceLimits, execArgv: [], stdout: printsToStderr };
    this.worker = new Worker(packageFile("dist", script), options);
    this.connection = connectRpc(this.worker, methods);
    if (printsToStderr) this.worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
    const crash = (error: Error) => {
      if (this.stopReason) return;
      void this.terminate(error);
      onCrash?.(error);
    };
    this.worker.on("error", crash).on("exit", () => crash(new Error("The thread that read it ended.")));
    this.worker.unref();
  }

  get isRunning(): boolean {
    return this.stopReason === undefined;
  }

  /** Rejects with what the function throws, or with the reason why the thread stopped. */
  async call<Name extends keyof Remote & string>(
    name: Name,
    input: RpcInput<Remote, Name>,
  ): Promise<RpcResult<Remote, Name>> {
    if (this.stopReason) throw this.stopReason;
    if (this.pendingCalls++ === 0) this.worker.ref();
    try {
      return await this.connection.call(name, input);
    } finally {
      if (--this.pendingCalls === 0 && this.isRunning) this.worker.unref();
    }
  }

  /** Stops the thread, even in the middle of a loop. Calls that are waiting reject with the reason. */
  async terminate(reason: Error): Promise<void> {
    this.stopReason ??= reason;
    this.connection.close(reason);
    await this.worker.terminate();
  }
}
