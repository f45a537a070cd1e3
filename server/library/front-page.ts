import type { Made } from "./fresh-cache.ts";
import type { FolderRequest } from "./jobs/folder.ts";
import type { JobResult } from "./jobs/index.ts";
import type { JobReply } from "./page-worker.ts";
import type { IndexThread } from "./search/index-thread.ts";
import type { Stamps } from "./stamps.ts";

type MadePage = Made<JobReply["outcome"]>;

/** A page that rests on the index is made again after this long, since asking is what keeps the index awake. */
const KEPT_MS = 2000;

function lacksOverview({ value }: MadePage): boolean {
  return "result" in value && (value.result as JobResult<"folder">)?.lacksOverview === true;
}

/** No file has such a stamp, so the cache makes the page again, and an open copy of it is brought up to date. */
function outdate(stamps: Stamps): void {
  for (const file of stamps.keys()) stamps.set(file, "outdated");
}

/**
 * The root's listing with an overview of the whole library, got in the cheapest way that its size allows. The first
 * page after a start looks at a few files only. The next reads all headers, if they are some hundreds at most.
 * Beyond that the overview comes from the index, and the page goes without until that is made.
 */
export class FrontPage {
  private readonly index: IndexThread;
  private readonly run: (request: FolderRequest) => Promise<MadePage>;
  private source: "near" | "far" | "index" = "near";
  /** Of the pages in the cache that rest on the index, by their order. */
  private readonly resting = new Map<string | undefined, Stamps>();
  private changes = 0;

  constructor(index: IndexThread, run: FrontPage["run"]) {
    this.index = index;
    this.run = run;
  }

  async make(request: FolderRequest): Promise<MadePage> {
    const { source } = this;
    if (source === "index") return this.makeFromIndex(request);
    const made = await this.run({ ...request, overview: source });
    if (!lacksOverview(made)) return made;
    if (this.source === source) this.source = source === "near" ? "far" : "index";
    if (source === "far") return this.makeFromIndex(request);
    outdate(made.stamps);
    return made;
  }

  /** Call it when the index has changed, or is about to. */
  outdate(): void {
    this.changes++;
    for (const stamps of this.resting.values()) outdate(stamps);
    this.resting.clear();
  }

  private async makeFromIndex(request: FolderRequest): Promise<MadePage> {
    const { changes } = this;
    const overview = await this.index.ask("overview", {}).catch(() => undefined);
    const made = await this.run({ ...request, overview: overview ?? "none" });
    if (changes !== this.changes) outdate(made.stamps);
    // An open page that holds the former stamps must come for these.
    outdate(this.resting.get(request.sort) ?? new Map());
    this.resting.set(request.sort, made.stamps);
    return { ...made, expires: performance.now() + KEPT_MS };
  }
}
