import { createHash, randomUUID } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { chmod, mkdir, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf } from "../../deck/diagnostics.ts";
import { buildLimits } from "../limits.ts";
import { supervise } from "../process/supervise.ts";
import type { Launcher } from "../process/task.ts";
import { listFormat, PackageIndex, type Packages } from "./package-index.ts";
import { type GoToolchain, type GoVariant, goEnvironment } from "./toolchain.ts";

export interface FilledCache {
  /** For GOCACHE. */
  folder: string;
  packages: Packages;
}

interface Urgency {
  signal: AbortSignal;
  background: boolean;
}

const hour = 3_600_000;
const lockIsHeld = 75;
const trustedLimits = { ...buildLimits, cpuSeconds: 1800, wallSeconds: 1800 };

/**
 * The compiled standard library, kept between starts. Snippets' builds only read it. It is filled by builds that
 * see nothing of a snippet. Go itself makes sharing it between servers safe.
 */
export class GoBuildCache {
  readonly #folder: string;
  readonly #go: GoToolchain;
  readonly #launch: Launcher;
  readonly #log: (message: string) => void;

  constructor(cacheFolder: string, go: GoToolchain, launch: Launcher, log: (message: string) => void) {
    const identity = createHash("sha256").update(`${go.root} ${go.version}`).digest("hex").slice(0, 12);
    this.#folder = join(cacheFolder, `go-${identity}`);
    this.#go = go;
    this.#launch = launch;
    this.#log = log;
  }

  /** Compiles those of the standard packages that are not in yet. Returns nothing if the cache is unusable. */
  async fill(variant: GoVariant, imports: string[], urgency: Urgency): Promise<FilledCache | undefined> {
    const folder = await this.#open();
    if (!folder) return undefined;
    const index = new PackageIndex(folder, variant.name);
    let { packages } = index.read();
    const missing = ["runtime", ...imports].filter((name) => !packages.has(name) && this.#isStandard(name));
    if (missing.length > 0) {
      index.add((await this.#compile(folder, variant, missing, urgency)).listing);
      packages = index.read().packages;
    }
    // Go insists on making its 256 subfolders, and cannot when it only reads.
    return existsSync(join(folder, "ff")) ? { folder, packages } : undefined;
  }

  /** Compiles the whole standard library, unless that is done or another server is at it. */
  async warmUp(variant: GoVariant, signal: AbortSignal): Promise<void> {
    const folder = await this.#open();
    if (!folder) return;
    const index = new PackageIndex(folder, variant.name);
    if (index.read().complete) return;
    await this.#removeAbandoned();
    const lock = ["flock", "--nonblock", `--conflict-exit-code=${lockIsHeld}`, folder];
    const result = await this.#compile(folder, variant, ["std"], { signal, background: true }, lock);
    if (result.status === lockIsHeld) return;
    if (result.status !== 0) throw new Error(`Warming Go's build cache failed: ${result.excerpt.split("\n", 1)[0]}`);
    index.add(result.listing, true);
  }

  async #compile(cache: string, variant: GoVariant, packages: string[], urgency: Urgency, prefix: string[] = []) {
    const list = [this.#go.path, "list", "-e", "-deps", "-export", "-f", listFormat];
    const launched = await this.#launch({
      command: () => [...prefix, ...list, ...variant.flags, ...packages],
      files: new Map(),
      env: { ...goEnvironment(this.#go), ...variant.env, GOCACHE: cache, GOPATH: "/tmp/gopath" },
      reads: [this.#go.root, ...variant.reads],
      limits: trustedLimits,
      trustedWrites: cache,
      background: urgency.background,
    });
    let listing = "";
    const result = await supervise(launched, trustedLimits, {
      signal: urgency.signal,
      emit(event) {
        if (event.kind === "stdout") listing += event.text;
        return undefined;
      },
    });
    return { ...result, listing };
  }

  async #open(): Promise<string | undefined> {
    const cache = join(this.#folder, "build");
    const trimmed = join(cache, "trim.txt");
    try {
      // Once a day Go trims its cache. That is fatal when it only reads, and would belie the index when it writes.
      if (Date.now() - (statSync(trimmed, { throwIfNoEntry: false })?.mtimeMs ?? 0) > hour) {
        await mkdir(cache, { recursive: true });
        const draft = `${trimmed}.${randomUUID()}`;
        await writeFile(draft, String(Math.floor(Date.now() / 1000)));
        // A server that is root builds as nobody.
        await Promise.all([chmod(cache, 0o755), chmod(draft, 0o644)]);
        await rename(draft, trimmed);
      }
      return await realpath(cache);
    } catch (error) {
      this.#log(`Go builds will be slow, because their cache cannot be written: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** The caches of toolchains that have not been used for a month. */
  async #removeAbandoned(): Promise<void> {
    const parent = dirname(this.#folder);
    for (const name of (await readdir(parent)).filter((name) => /^go-[0-9a-f]{12}$/.test(name))) {
      const used = await stat(join(parent, name, "build", "trim.txt")).catch(() => undefined);
      if (used && Date.now() - used.mtimeMs > 30 * 24 * hour) {
        await rm(join(parent, name), { recursive: true, force: true });
      }
    }
  }

  /** And has something to compile, which `unsafe` has not. */
  #isStandard(name: string): boolean {
    return !/^(cmd|vendor|unsafe)\b|\.|testdata/.test(name) && existsSync(join(this.#go.root, "src", name));
  }
}
