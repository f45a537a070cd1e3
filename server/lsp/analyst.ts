import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { messageOf } from "../deck/diagnostics.ts";
import { packageFile } from "../package-files.ts";
import type { AnswerTo, QuestionName } from "./questions.ts";
import type { Question, Reply } from "./worker.ts";

/** As long as the server gives a page. */
const DEADLINE_SECONDS = 10;

/** Parsing cannot be interrupted, so questions are answered one by one in a thread that can be ended. */
export class Analyst {
  private readonly plugins: string[];
  /** The text of each file that has ended a thread. It gets no second chance to hold up the others. */
  private readonly hopeless = new Map<string, { text: string | undefined; failure: string }>();
  private worker: Worker | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(plugins: string[]) {
    this.plugins = plugins;
  }

  /** Undefined when the question was no longer wanted by its turn. Never rejects. */
  ask<Name extends QuestionName>(question: Question & { name: Name }, isWanted = () => true) {
    const reply = this.last.then(() => (isWanted() ? this.put(question) : undefined));
    this.last = reply;
    return reply as Promise<Reply<AnswerTo<Name>> | undefined>;
  }

  /** The cause may have been in another file, and be gone. */
  forgive(file: string): void {
    this.hopeless.delete(file);
  }

  private async put(question: Question): Promise<Reply> {
    const file = join(question.folder, question.path);
    const text = question.buffers.get(file);
    const known = this.hopeless.get(file);
    if (known && known.text === text) return { failure: known.failure };
    const signal = AbortSignal.timeout(DEADLINE_SECONDS * 1000);
    const worker = this.worker ?? this.start();
    try {
      worker.postMessage(question);
      return (await once(worker, "message", { signal }))[0];
    } catch (error) {
      void worker.terminate();
      this.worker = undefined;
      const failure = signal.aborted ? `It took more than ${DEADLINE_SECONDS} s to read.` : messageOf(error);
      // Formatting reads a document many times, so its failure says nothing of the other questions.
      if (question.name !== "formatting") this.hopeless.set(file, { text, failure });
      return { failure };
    }
  }

  private start(): Worker {
    const worker = new Worker(packageFile("dist/lsp-worker.js"), {
      workerData: this.plugins,
      execArgv: [],
      stdout: true,
      resourceLimits: { maxOldGenerationSizeMb: 1536 },
    });
    // Standard output is the protocol's, and a plugin may print.
    worker.stdout.on("data", (chunk: Buffer) => process.stderr.write(chunk));
    worker.on("error", (error) => console.error(messageOf(error)));
    worker.on("exit", () => {
      if (this.worker === worker) this.worker = undefined;
    });
    this.worker = worker;
    return worker;
  }
}
