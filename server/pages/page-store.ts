import { LRUCache } from "lru-cache";
import { ContentRoot } from "../content/content-root.ts";
import { formatDiagnostic } from "../deck/diagnostics.ts";
import { areCurrentYielding, type Fingerprints } from "../util/fingerprint.ts";
import type { WriteLine } from "../util/log.ts";
import type { CacheEntry, PageCache } from "./cache.ts";
import type { JobInput, JobName, JobResult } from "./jobs/index.ts";
import { PageError } from "./page-error.ts";
import { RenderAhead } from "./render-ahead.ts";
import type { JobOutcome, JobRequest, SiteSetup } from "./worker.ts";
import { WorkerPool } from "./worker-pool.ts";

export interface PageStoreOptions {
  site: SiteSetup;
  cache: PageCache;
  /** How long one short document may take to parse and render. */
  deadlineMs: number;
  /** Prints a diagnostic or a failure. */
  warn: WriteLine;
}

/** A job's result or failure, with the files behind it. */
export type JobEntry<Name extends JobName> = CacheEntry<JobOutcome<JobResult<Name>>>;

/** A failure is cached this long, so that reloading a page that cannot be made does not keep a core busy. */
const FAILURE_TTL_MS = 15_000;
/** These jobs read many documents or decode photographs, so they get a longer deadline. */
const deadlineFactors: Partial<Record<JobName, number>> = { folder: 6, smallCatalog: 6, preview: 3 };

/** Returns a job's result, or throws its failure as a `PageError`. */
export function resultOf<Result>({ value }: CacheEntry<JobOutcome<Result>>): Result {
  if ("failure" in value) throw new PageError(value.failure);
  return value.result;
}

/** Gives routes the result of a job: from the cache while its files are unchanged, and otherwise from a worker. */
export class PageStore {
  readonly root: ContentRoot;
  /** Counts the times that the content was replaced as a whole. Work that spans a change of it saw two versions. */
  generation = 0;
  readonly ahead: RenderAhead;
  /** What was found wrong with each page that was rendered ahead. It is printed when someone asks for the page. */
  private readonly unprinted = new WeakMap<object, string[]>();
  /** The files behind each page that could not be rendered ahead. Another try may cost a time limit and a worker. */
  private readonly failedAhead = new LRUCache<string, Fingerprints>({ max: 1000 });
  private readonly options: PageStoreOptions;
  private readonly pool: WorkerPool;
  /** A listing asks for many pictures at once. They take turns in a thread of their own, so that no page waits. */
  private readonly previewPool: WorkerPool;

  constructor(options: PageStoreOptions) {
    this.options = options;
    this.root = new ContentRoot(options.site.folder);
    this.pool = new WorkerPool(options.site);
    this.previewPool = new WorkerPool(options.site, { minWorkers: 0, maxWorkers: 1 });
    this.ahead = new RenderAhead({
      isIdle: () => this.pool.isIdle,
      hasRoom: () => !options.cache.isHalfFull,
      render: (path) => this.renderAhead(path),
    });
  }

  /** Throws `PageError` when the job fails. */
  async get<Name extends JobName>(name: Name, input: JobInput<Name>): Promise<JobResult<Name>> {
    const entry = await this.getEntry(name, input);
    const lines = this.unprinted.get(entry.value);
    if (lines) for (const line of lines.splice(0)) this.options.warn(line);
    return resultOf(entry);
  }

  /** `maxAgeMs` is how long ago the files may last have been checked. `create` replaces running the job on a miss. */
  getEntry<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    maxAgeMs?: number,
    create = () => this.runJob(name, input),
  ): Promise<JobEntry<Name>> {
    return this.options.cache.get(name + JSON.stringify(input), create, maxAgeMs);
  }

  /** Runs a job in a worker without the cache, and prints what it found wrong. */
  async runJob<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    warn = this.options.warn,
  ): Promise<JobEntry<Name>> {
    const { generation, options } = this;
    const deadlineMs = options.deadlineMs * (deadlineFactors[name] ?? 1);
    const pool = name === "preview" ? this.previewPool : this.pool;
    const { outcome, fingerprints, diagnostics } = await pool.run(name, input, deadlineMs);
    // If the commit changed during the job, its diagnostics may be false, so they are not printed.
    if (generation === this.generation) for (const diagnostic of diagnostics) warn(formatDiagnostic(diagnostic));
    if ("result" in outcome) return { value: outcome, fingerprints };
    warn(`${(input as JobRequest["input"]).path || "/"}: ${outcome.failure}`);
    return { value: outcome, fingerprints, expires: performance.now() + FAILURE_TTL_MS };
  }

  /** Call this when the content has been replaced as a whole, before anything else can run. */
  invalidate(): void {
    this.generation++;
    this.options.cache.invalidate();
  }

  async close(): Promise<void> {
    this.ahead.stop();
    await Promise.all([this.pool.close(), this.previewPool.close()]);
  }

  private async renderAhead(path: string): Promise<void> {
    const failed = this.failedAhead.get(path);
    if (failed && (await areCurrentYielding(failed))) return;
    const { value, fingerprints } = await this.getEntry("document", { path }, undefined, () =>
      this.renderQuietly(path),
    );
    if ("failure" in value) this.failedAhead.set(path, fingerprints);
    else this.failedAhead.delete(path);
  }

  private async renderQuietly(path: string): Promise<JobEntry<"document">> {
    const lines: string[] = [];
    const entry = await this.runJob("document", { path }, (line) => void lines.push(line));
    if (lines.length > 0) this.unprinted.set(entry.value, lines);
    return entry;
  }
}
