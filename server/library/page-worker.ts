import { parentPort, workerData } from "node:worker_threads";
import { type Diagnostic, messageOf } from "../deck/diagnostics.ts";
import { type JobName, jobs } from "./jobs/index.ts";
import type { LibraryOptions } from "./options.ts";
import { sizeOf } from "./packed.ts";
import type { Stamps } from "./stamps.ts";
import { type Desk, Workshop } from "./workshop.ts";

export interface JobRequest {
  name: JobName;
  input: unknown;
}

export interface JobReply {
  outcome: { result: unknown } | { failure: string };
  stamps: Stamps;
  diagnostics: Diagnostic[];
  bytes: number;
}

export interface WorkerData {
  options: LibraryOptions;
  /** Shared with the pool: the characters that this job has parsed. */
  progress: Int32Array;
}

const { options, progress } = workerData as WorkerData;
const workshop = new Workshop(options);
workshop.onProgress = (characters) => void Atomics.add(progress, 0, characters);

async function work({ name, input }: JobRequest): Promise<JobReply> {
  let desk: Desk | undefined;
  let outcome: JobReply["outcome"];
  try {
    desk = await workshop.open();
    outcome = { result: await (jobs[name] as (input: unknown, desk: Desk) => Promise<unknown>)(input, desk) };
  } catch (error) {
    outcome = { failure: messageOf(error) };
  }
  return {
    outcome,
    bytes: sizeOf(outcome),
    stamps: desk?.files.stamps ?? new Map(),
    diagnostics: desk?.diagnostics ?? [],
  };
}

parentPort?.on("message", async (request: JobRequest) => parentPort?.postMessage(await work(request)));
