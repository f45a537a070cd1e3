// This is the script of the index thread, which holds the catalog and the search index.
import { parentPort, workerData } from "node:worker_threads";
import { connectRpc } from "../util/rpc.ts";
import { type QuestionName, questions } from "./questions.ts";
import { IndexScheduler, type IndexSetup } from "./scheduler.ts";

/** What the index thread may call in the main thread. */
export type IndexOwnerMethods = {
  generation(): number;
  /** Says that the index has taken in a change. */
  onSnapshot(): void;
  warn(message: string): void;
};

const methods = {
  ask({ name, input, generation }: { name: QuestionName; input: unknown; generation: number }): Promise<unknown> {
    const answer = questions[name] as (
      input: unknown,
      scheduler: IndexScheduler,
      generation: number,
    ) => Promise<unknown>;
    return answer(input, scheduler, generation);
  },
  scan: (folders: string[] | undefined): void => scheduler.scanInBackground(folders),
};

export type IndexWorkerMethods = typeof methods;

const owner = connectRpc<IndexOwnerMethods>(parentPort, methods);
const scheduler: IndexScheduler = new IndexScheduler(workerData as IndexSetup, {
  generation: () => owner.call("generation", undefined),
  onSnapshot: () => void owner.call("onSnapshot", undefined),
  warn: (message) => void owner.call("warn", message),
});
