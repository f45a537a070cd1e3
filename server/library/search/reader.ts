import { messageOf } from "../../deck/diagnostics.ts";
import type { Extract } from "../jobs/extract.ts";
import type { LibraryOptions } from "../options.ts";
import { type Stamps, stampOf } from "../stamps.ts";
import { WorkerPool } from "../worker-pool.ts";

export interface Reading {
  stamps: Stamps;
  /** Absent when the document is not listed, or could not be read. */
  extract?: Extract;
  failure?: string;
  /** The failure may be the machine's and not the document's, as when it is too busy to meet the deadline. */
  mayPass?: boolean;
}

const START_DEADLINE_MS = 60_000;
const RETIREMENT_MS = 5000;

/** Parses for the index in page workers of its own, which pages never wait behind and which go when all is read. */
export class Reader {
  private readonly options: LibraryOptions;
  private readonly deadlineMs: number;
  private pool: Promise<WorkerPool> | undefined;
  private busy = 0;
  private retirement: NodeJS.Timeout | undefined;

  constructor(options: LibraryOptions, deadlineMs: number) {
    this.options = options;
    this.deadlineMs = deadlineMs;
  }

  /** Once a worker is up, so that its start is not counted against the first document. */
  ready(): Promise<WorkerPool> {
    clearTimeout(this.retirement);
    this.pool ??= this.start();
    return this.pool;
  }

  /** Never rejects. `file` is the document's absolute path. */
  async read(path: string, file: string): Promise<Reading> {
    const before = new Map([[file, stampOf(file)]]);
    this.busy++;
    try {
      const { outcome, stamps } = await (await this.ready()).run({ name: "extract", input: { path } }, this.deadlineMs);
      if ("failure" in outcome) return { stamps: new Map([...before, ...stamps]), failure: outcome.failure };
      return { stamps, extract: outcome.result as Extract | undefined };
    } catch (error) {
      return { stamps: before, failure: messageOf(error), mayPass: true };
    } finally {
      if (--this.busy === 0) this.retirement = setTimeout(() => void this.retire(), RETIREMENT_MS);
    }
  }

  private async start(): Promise<WorkerPool> {
    const pool = new WorkerPool(this.options);
    await pool.run({ name: "extract", input: { path: "" } }, START_DEADLINE_MS).catch(() => undefined);
    return pool;
  }

  private async retire(): Promise<void> {
    const { pool } = this;
    this.pool = undefined;
    await (await pool)?.close();
  }
}
