import { close, constants, openSync, readdirSync, readFileSync, statfsSync } from "node:fs";
import type { LimitName } from "../../protocol/run.ts";
import type { RunLimits } from "../limits.ts";
import { findReachedLimit, type ResourceUsage, residentBytes } from "../process/usage.ts";
import { writableFolders } from "./command-line.ts";

/** The unit of times in `/proc`, on every architecture that Node runs on. */
const TICKS_PER_SECOND = 100;
/** The number of files is limited, because empty files use kernel memory but none of a mount's size. */
const MAX_FILES = 20_000;

/**
 * Measures a sandbox's use of resources from outside. It holds the sandbox's folders open, so that they can be read
 * after it ends.
 */
export class ResourceMeter {
  peakMemoryBytes = 0;
  readonly #limits: RunLimits;
  readonly #folderDescriptors = new Map<string, number>();

  /** `pid` is the id of the sandbox's first process, as seen from outside the sandbox. */
  constructor(pid: number, limits: RunLimits) {
    this.#limits = limits;
    for (const folder of ["/proc", ...writableFolders]) {
      this.#folderDescriptors.set(
        folder,
        openSync(`/proc/${pid}/root${folder}`, constants.O_RDONLY | constants.O_DIRECTORY),
      );
    }
  }

  /** Returns the path by which the server reaches the sandbox's `/proc` or one of its writable folders. */
  pathTo(folder: string): string {
    return `/proc/self/fd/${this.#folderDescriptors.get(folder)}`;
  }

  limitReached(): LimitName | undefined {
    const usage = this.#usage();
    this.peakMemoryBytes = Math.max(this.peakMemoryBytes, usage.memoryBytes);
    return findReachedLimit(usage, this.#limits) ?? (this.isDiskFull() ? "disk" : undefined);
  }

  isDiskFull(): boolean {
    return writableFolders.some((folder) => {
      const { bfree, files, ffree } = statfsSync(this.pathTo(folder));
      return bfree === 0 || files - ffree > MAX_FILES;
    });
  }

  release(): void {
    for (const descriptor of this.#folderDescriptors.values()) close(descriptor, () => {});
    this.#folderDescriptors.clear();
  }

  #usage(): ResourceUsage {
    const proc = this.pathTo("/proc");
    // Bubblewrap's first process does not count as a task. Its CPU time does, because it inherits that of orphans.
    const usage = { memoryBytes: 0, tasks: -1, cpuSeconds: 0 };
    for (const pid of readdirSync(proc).filter((name) => /^\d+$/.test(name))) {
      try {
        const stat = readFileSync(`${proc}/${pid}/stat`, "latin1");
        const fields = stat
          .slice(stat.lastIndexOf(")") + 2)
          .split(" ")
          .map(Number);
        const [user = 0, system = 0, childrensUser = 0, childrensSystem = 0, , , threads = 1] = fields.slice(11);
        usage.cpuSeconds += (user + system + childrensUser + childrensSystem) / TICKS_PER_SECOND;
        usage.tasks += threads;
        usage.memoryBytes += residentBytes(`${proc}/${pid}`, threads);
      } catch {
        // The process ended after the folder was listed.
      }
    }
    return usage;
  }
}
