import { LRUCache } from "lru-cache";
import { formatDiagnostic, messageOf } from "../deck/diagnostics.ts";
import { ContentRoot } from "./content-root.ts";
import { FreshCache, type Made } from "./fresh-cache.ts";
import { FrontPage } from "./front-page.ts";
import { JobFailure } from "./job-failure.ts";
import type { FolderRequest } from "./jobs/folder.ts";
import type { JobInput, JobName, JobResult } from "./jobs/index.ts";
import type { LibraryOptions } from "./options.ts";
import type { JobReply } from "./page-worker.ts";
import { type ListedSnippet, programDigest } from "./search/digests.ts";
import { IndexThread } from "./search/index-thread.ts";
import { stampOf } from "./stamps.ts";
import { WorkerPool } from "./worker-pool.ts";

export interface LibraryLimits {
  cacheBytes: number;
  /** How long one document may take to parse and render. */
  deadlineMs: number;
}

export { JobFailure };

/** A failure is kept for a while, so that reloading a hopeless page does not keep a core busy. */
const FAILURE_KEPT_MS = 15_000;
/** A hosted server makes its index unasked, once its first pages are out of the way. */
const INDEX_AFTER_MS = 1500;
/** Jobs that read many documents. */
const slowJobs: readonly JobName[] = ["folder", "catalogue"];

/** The content root as the routes see it: results that are made in workers, and cached while their files last. */
export class Library {
  readonly root: ContentRoot;
  readonly cache: FreshCache;
  readonly index: IndexThread;
  /** Counts the times that many files were replaced at once. Work that spans a change of it saw some of each. */
  epoch = 0;
  private readonly frontPage: FrontPage;
  private readonly pool: WorkerPool;
  private readonly deadlineMs: number;
  private readonly log: (message: string) => void;
  private readonly indexTimer: NodeJS.Timeout | undefined;
  private readonly told = new LRUCache<string, true>({ max: 10_000 });

  constructor(options: LibraryOptions, limits: LibraryLimits, log: (message: string) => void) {
    this.root = new ContentRoot(options.folder);
    this.cache = new FreshCache(limits.cacheBytes);
    this.pool = new WorkerPool(options, { keepsSpare: true });
    this.deadlineMs = limits.deadlineMs;
    this.log = log;
    this.index = new IndexThread(
      { options, deadlineMs: limits.deadlineMs },
      { epoch: () => this.epoch, onEdition: () => this.frontPage.outdate(), log: (message) => this.tellOnce(message) },
    );
    this.frontPage = new FrontPage(this.index, (request) => this.run("folder", request));
    if (options.sanitises) this.indexTimer = setTimeout(() => this.index.scan(), INDEX_AFTER_MS).unref();
  }

  /** Throws `JobFailure`. `trustMs` is how old the last look at the files may be. */
  async get<Name extends JobName>(name: Name, input: JobInput<Name>, trustMs?: number): Promise<JobResult<Name>> {
    const { value } = await this.made(name, input, trustMs);
    if ("failure" in value) throw new JobFailure(value.failure);
    return value.result as JobResult<Name>;
  }

  /** The result or failure, with the files behind it. */
  made<Name extends JobName>(name: Name, input: JobInput<Name>, trustMs?: number): Promise<Made<JobReply["outcome"]>> {
    return this.cache.get(name + JSON.stringify(input), () => this.make(name, input), trustMs);
  }

  /** Whether this very text is a runnable snippet of a document that search knows. It waits for the first index. */
  listedSnippet(program: string): Promise<ListedSnippet | undefined> {
    return this.index.ask("snippet", { digest: programDigest(program) });
  }

  /** Call it in the same synchronous step that replaced the files. */
  swapped(): void {
    this.epoch++;
    this.cache.distrust();
    this.frontPage.outdate();
    if (this.index.isStarted) this.index.scan();
  }

  async close(): Promise<void> {
    clearTimeout(this.indexTimer);
    await Promise.all([this.pool.close(), this.index.close()]);
  }

  private make(name: JobName, input: object): Promise<Made<JobReply["outcome"]>> {
    const request = name === "folder" ? (input as FolderRequest) : undefined;
    return request?.path === "" && !request.page ? this.frontPage.make(request) : this.run(name, input);
  }

  private async run(name: JobName, input: object): Promise<Made<JobReply["outcome"]>> {
    const path = "path" in input ? String(input.path) : "";
    const file = this.root.absolute(path);
    const stamps = new Map([[file, stampOf(file)]]);
    const { epoch } = this;
    const reply = await this.pool
      .run({ name, input }, this.deadlineMs * (slowJobs.includes(name) ? 6 : 1))
      .catch(
        (error: unknown): JobReply => ({ outcome: { failure: messageOf(error) }, stamps, diagnostics: [], bytes: 0 }),
      );
    // Work that saw half of two commits is done again, and its mistakes are not the author's.
    for (const diagnostic of epoch === this.epoch ? reply.diagnostics : []) this.tellOnce(formatDiagnostic(diagnostic));
    const made = { value: reply.outcome, stamps: reply.stamps, bytes: reply.bytes };
    if (!("failure" in reply.outcome)) return made;
    this.tellOnce(`${path || "/"}: ${reply.outcome.failure}`);
    return { ...made, expires: performance.now() + FAILURE_KEPT_MS };
  }

  tellOnce(message: string): void {
    if (!this.told.has(message)) this.log(message);
    this.told.set(message, true);
  }
}
