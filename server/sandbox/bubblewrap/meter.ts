import { close, constants, openSync, readdirSync, readFileSync, statfsSync } from "node:fs";
import type { LimitName } from "../../protocol/run.ts";
import type { Limits } from "../limits.ts";
import { limitReached, type Usage } from "../process/usage.ts";
import { writableFolders } from "./command-line.ts";

/** The unit of times in `/proc`, on every architecture that Node runs on. */
const ticksPerSecond = 100;
/** Empty files take the kernel's memory, and none of a mount's size. */
const mostFiles = 20_000;

/** Measures a sandbox from outside. It holds the sandbox's folders open, so they can be read after its end. */
export class Meter {
  peakMemoryBytes = 0;
  readonly #limits: Limits;
  readonly #held = new Map<string, number>();

  /** `pid` is the sandbox's first process, as the machine numbers it. */
  constructor(pid: number, limits: Limits) {
    this.#limits = limits;
    for (const folder of ["/proc", ...writableFolders]) {
      this.#held.set(folder, openSync(`/proc/${pid}/root${folder}`, constants.O_RDONLY | constants.O_DIRECTORY));
    }
  }

  /** The server's way into the sandbox's `/proc` or a writable folder. */
  pathTo(folder: string): string {
    return `/proc/self/fd/${this.#held.get(folder)}`;
  }

  limitReached(): LimitName | undefined {
    const usage = this.#usage();
    this.peakMemoryBytes = Math.max(this.peakMemoryBytes, usage.memoryBytes);
    return limitReached(usage, this.#limits) ?? (this.isDiskFull() ? "disk" : undefined);
  }

  isDiskFull(): boolean {
    return writableFolders.some((folder) => {
      const { bfree, files, ffree } = statfsSync(this.pathTo(folder));
      return bfree === 0 || files - ffree > mostFiles;
    });
  }

  release(): void {
    for (const descriptor of this.#held.values()) close(descriptor, () => {});
    this.#held.clear();
  }

  #usage(): Usage {
    const proc = this.pathTo("/proc");
    // Bubblewrap's first process is no task of the snippet's, but it inherits the CPU time of orphans.
    const usage = { memoryBytes: 0, tasks: -1, cpuSeconds: 0 };
    for (const pid of readdirSync(proc).filter((name) => /^\d+$/.test(name))) {
      try {
        const stat = readFileSync(`${proc}/${pid}/stat`, "latin1");
        const fields = stat
          .slice(stat.lastIndexOf(")") + 2)
          .split(" ")
          .map(Number);
        const [user = 0, system = 0, childrensUser = 0, childrensSystem = 0, , , threads = 1] = fields.slice(11);
        usage.cpuSeconds += (user + system + childrensUser + childrensSystem) / ticksPerSecond;
        usage.tasks += threads;
        usage.memoryBytes += residentBytes(`${proc}/${pid}`, threads);
      } catch {
        // It ended between the listing and the reading.
      }
    }
    return usage;
  }
}

/** Leaves out mapped files, or every process would count the same libraries again. */
function residentBytes(process: string, threads: number): number {
  // A main thread that has ended shows no memory, though the others still use it.
  const thread = threads > 1 ? `${process}/task/${readdirSync(`${process}/task`).at(-1)}` : process;
  const sizes = readFileSync(`${thread}/status`, "latin1").matchAll(/^Rss(?:Anon|Shmem):\s*(\d+)/gm);
  return [...sizes].reduce((total, [, kilobytes]) => total + Number(kilobytes) * 1024, 0);
}
