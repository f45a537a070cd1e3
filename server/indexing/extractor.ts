import { Catalog } from "../catalog/catalog.ts";
import { ContentRoot } from "../content/content-root.ts";
import type { DocumentExtract } from "../pages/jobs/extract.ts";
import type { JobInput, JobName } from "../pages/jobs/index.ts";
import type { SiteSetup } from "../pages/worker.ts";
import { WorkerPool } from "../pages/worker-pool.ts";
import { type Fingerprints, isCurrent } from "../util/fingerprint.ts";

/** The outcome of parsing one document for the index. */
export interface Extraction {
  fingerprints: Fingerprints;
  readFiles?: ReadonlySet<string>;
  /** This is absent for a document that could not be read. */
  extract?: DocumentExtract;
  failure?: string;
  /** The failure may be the machine's and not the document's, as when it was too busy to meet the deadline. */
  mayBeTransient?: boolean;
}

/** A catalog that was read from the documents' headers alone. */
export interface HeaderCatalog {
  catalog: Catalog;
  /** Says whether a document or folder is still as it was when the headers were read. */
  isCurrent(path: string): boolean;
}

/** Each document that is parsed at the same time takes a thread, and each thread some 40 MB. */
export const DOCUMENTS_AT_ONCE = 2;
/** This covers walking all folders, which reports no progress. */
const LONG_DEADLINE_MS = 60_000;
const IDLE_TIMEOUT_MS = 5000;

/** Parses documents for the index. It has page workers of its own, so no page waits for it, and stops them when idle. */
export class Extractor {
  private readonly site: SiteSetup;
  private readonly deadlineMs: number;
  /** One pool would give all short jobs to a single worker. */
  private readonly pools: WorkerPool[] = [];
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(site: SiteSetup, deadlineMs: number) {
    this.site = site;
    this.deadlineMs = deadlineMs;
  }

  /** Resolves once a worker is up, so that a scan does not take its start for a slow document. */
  async ready(): Promise<void> {
    if (this.pools.length === 0) await this.run("index", { path: "" }, LONG_DEADLINE_MS);
  }

  /** Never rejects. */
  async extract(path: string): Promise<Extraction> {
    const { outcome, fingerprints, wasAborted } = await this.run("index", { path }, this.deadlineMs);
    if ("result" in outcome) return { fingerprints, ...outcome.result };
    return { fingerprints, failure: outcome.failure, mayBeTransient: wasAborted };
  }

  /** Leaves out the documents that fail, and all of them if the worker has to be stopped. */
  async extractBatch(paths: string[]): Promise<Map<string, Extraction>> {
    const { outcome } = await this.run("indexBatch", { paths }, this.deadlineMs);
    return "result" in outcome ? outcome.result : new Map();
  }

  /** Reading only the headers takes a small part of the time of a full scan. Returns undefined if it fails. */
  async readHeaders(): Promise<HeaderCatalog | undefined> {
    const { outcome, fingerprints } = await this.run("catalog", {}, LONG_DEADLINE_MS);
    if ("failure" in outcome) return undefined;
    const root = new ContentRoot(this.site.folder);
    return {
      catalog: new Catalog(outcome.result),
      isCurrent(path) {
        const file = root.absolute(path.replace(/\/$/, ""));
        return isCurrent(file, fingerprints.get(file) ?? "");
      },
    };
  }

  private async run<Name extends JobName>(name: Name, input: JobInput<Name>, deadlineMs: number) {
    const reply = await this.choosePool().run(name, input, deadlineMs);
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => void this.stopIfIdle(), IDLE_TIMEOUT_MS);
    return reply;
  }

  /** When all are busy with slow documents, the first pool starts further workers by itself. */
  private choosePool(): WorkerPool {
    const chosen = this.pools.find(({ isIdle }) => isIdle) ?? this.pools.at(-DOCUMENTS_AT_ONCE);
    if (chosen) return chosen;
    const pool = new WorkerPool(this.site);
    this.pools.push(pool);
    return pool;
  }

  /** Frees the threads' memory now, unless one of them is still at work. */
  async stopIfIdle(): Promise<void> {
    if (this.pools.every(({ isIdle }) => isIdle)) await Promise.all(this.pools.splice(0).map((pool) => pool.close()));
  }
}
