// This is the script of a page worker: a thread that runs the jobs of `jobs/index.ts`, one at a time.
import { parentPort, workerData } from "node:worker_threads";
import { ContentRoot } from "../content/content-root.ts";
import type { LoadContext } from "../content/load-context.ts";
import { ContentLoader } from "../content/loader.ts";
import type { Diagnostic } from "../deck/diagnostics.ts";
import { messageOf } from "../util/errors.ts";
import type { Fingerprints } from "../util/fingerprint.ts";
import { JobProgress } from "../util/job-progress.ts";
import { connectRpc } from "../util/rpc.ts";
import { type JobName, jobs } from "./jobs/index.ts";
import type { PageContext, PageOptions } from "./page-context.ts";

/** What a worker thread needs in order to load and render a site's documents. */
export interface SiteSetup {
  /** The content root, as an absolute path. */
  folder: string;
  /** The absolute paths of plugin modules. */
  plugins: string[];
  pageOptions: PageOptions;
}

export interface PageWorkerData extends SiteSetup {
  progressMemory: SharedArrayBuffer;
}

export interface JobRequest {
  name: JobName;
  /** `path` is the document or folder that the job is about, if there is one. */
  input: object & { path?: string };
}

export type JobOutcome<Result> = { result: Result } | { failure: string };

export interface JobReply<Result = unknown> {
  outcome: JobOutcome<Result>;
  fingerprints: Fingerprints;
  diagnostics: Omit<Diagnostic, "code">[];
}

const { folder, plugins, pageOptions, progressMemory } = workerData as PageWorkerData;
const root = new ContentRoot(folder);
const progress = new JobProgress(progressMemory);
const loader = new ContentLoader({ plugins, progress });

async function runJob({ name, input }: JobRequest): Promise<JobReply> {
  const job = jobs[name] as (input: unknown, context: PageContext) => Promise<unknown>;
  let content: LoadContext | undefined;
  let outcome: JobOutcome<unknown>;
  try {
    content = await loader.open(root);
    outcome = { result: await job(input, { content, options: pageOptions }) };
  } catch (error) {
    outcome = { failure: messageOf(error) };
  }
  const diagnostics = content ? [...content.diagnostics, ...content.warnings] : [];
  return { outcome, fingerprints: content?.files.fingerprints ?? new Map(), diagnostics };
}

export type PageWorkerMethods = { runJob: typeof runJob };

connectRpc(parentPort, { runJob });
progress.markReady();
