import { join } from "node:path";
import { messageOf } from "../util/errors.ts";
import { areCurrent } from "../util/fingerprint.ts";
import { JobProgress } from "../util/job-progress.ts";
import { WorkerClient } from "../util/worker-client.ts";
import type { Buffers } from "./buffered-root.ts";
import type { LspRequestName, LspResult } from "./request-handlers.ts";
import type { LspRequest, LspResponse, LspWorkerData, LspWorkerMethods } from "./worker.ts";

const DEADLINE_SECONDS = 10;

/** Runs the editor's requests one at a time in a worker thread, which it stops when a parse takes too long. */
export class DocumentAnalyzer {
  private readonly plugins: string[];
  /**
   * The last failure of each file that stopped a thread. The file is not retried until something that it read changes.
   */
  private readonly failures = new Map<string, { response: LspResponse; buffers: Buffers }>();
  private worker: { client: WorkerClient<LspWorkerMethods>; progress: JobProgress } | undefined;
  private lastResponse: Promise<unknown> = Promise.resolve();

  constructor(plugins: string[]) {
    this.plugins = plugins;
  }

  /** Queues a request. Returns undefined if it is no longer wanted when its turn comes, and never rejects. */
  send<Name extends LspRequestName>(request: LspRequest & { name: Name }, isWanted = () => true) {
    const response = this.lastResponse.then(() => (isWanted() ? this.runInWorker(request) : undefined));
    this.lastResponse = response;
    return response as Promise<LspResponse<LspResult<Name>> | undefined>;
  }

  /** Gives a file another try, since the cause of its failure may have been a busy machine. */
  forgetFailure(file: string): void {
    this.failures.delete(file);
  }

  private async runInWorker(request: LspRequest): Promise<LspResponse> {
    const file = join(request.folder, request.path);
    const known = this.findCurrentFailure(file, request.buffers);
    if (known) return known;
    const { client, progress } = this.startWorker();
    progress.reset();
    const timeout = new Error(`It took more than ${DEADLINE_SECONDS} s to read.`);
    const timer = setTimeout(() => void client.terminate(timeout), DEADLINE_SECONDS * 1000);
    try {
      return await client.call("handleRequest", request);
    } catch (error) {
      const response = { failure: messageOf(error), fingerprints: progress.fingerprints };
      // Formatting parses a document many times, so its failure does not mean that other requests would fail.
      if (request.name !== "formatting") this.failures.set(file, { response, buffers: request.buffers });
      return response;
    } finally {
      clearTimeout(timer);
    }
  }

  private findCurrentFailure(file: string, buffers: Buffers): LspResponse | undefined {
    const failure = this.failures.get(file);
    if (!failure || !areCurrent(failure.response.fingerprints)) return undefined;
    const files = [file, ...failure.response.fingerprints.keys()];
    return files.every((each) => buffers.get(each) === failure.buffers.get(each)) ? failure.response : undefined;
  }

  private startWorker() {
    if (this.worker?.client.isRunning) return this.worker;
    const progress = new JobProgress();
    const client = new WorkerClient<LspWorkerMethods>({
      script: "lsp-worker.cjs",
      data: { plugins: this.plugins, progressMemory: progress.memory } satisfies LspWorkerData,
      resourceLimits: { maxOldGenerationSizeMb: 1536 },
      // Standard output carries the protocol, and a plugin may print.
      printsToStderr: true,
      onCrash: (error) => console.error(messageOf(error)),
    });
    this.worker = { client, progress };
    return this.worker;
  }
}
