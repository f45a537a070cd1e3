import { createHash, randomUUID } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { chmod, mkdir, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { messageOf } from "../../util/errors.ts";
import { buildLimits } from "../limits.ts";
import { supervise } from "../process/supervise.ts";
import type { TaskLauncher } from "../process/task.ts";
import { type CompiledPackages, listFormat, PackageIndex } from "./package-index.ts";
import { type GoToolchain, type GoVariant, goEnvironment } from "./toolchain.ts";

export interface FilledCache {
  /** The value for `GOCACHE`. */
  folder: string;
  packages: CompiledPackages;
}

export interface CompileOptions {
  signal: AbortSignal;
  /** Whether to run at the lowest priority. */
  background: boolean;
}

const HOUR_MS = 3_600_000;
const LOCK_HELD_STATUS = 75;
const trustedLimits = { ...buildLimits, cpuSeconds: 1800, wallSeconds: 1800 };

/**
 * Keeps the compiled standard library on disk between starts. Builds of snippets only read it, and it is filled by
 * builds that see nothing of a snippet. Go's own locking makes it safe to share between servers.
 */
export class GoBuildCache {
  readonly #folder: string;
  readonly #go: GoToolchain;
  readonly #launch: TaskLauncher;
  readonly #log: (message: string) => void;

  constructor(cacheFolder: string, go: GoToolchain, launch: TaskLauncher, log: (message: string) => void) {
    const identity = createHash("sha256").update(`${go.root} ${go.version}`).digest("hex").slice(0, 12);
    this.#folder = join(cacheFolder, `go-${identity}`);
    this.#go = go;
    this.#launch = launch;
    this.#log = log;
  }

  /** Compiles the imported standard packages that are not cached yet. Returns undefined if the cache is unusable. */
  async fill(variant: GoVariant, imports: string[], options: CompileOptions): Promise<FilledCache | undefined> {
    const folder = await this.#open();
    if (!folder) return undefined;
    const index = new PackageIndex(folder, variant.name);
    let { packages } = index.read();
    const missing = ["runtime", ...imports].filter((name) => !packages.has(name) && this.#isStandard(name));
    if (missing.length > 0) {
      index.add((await this.#compile(folder, variant, missing, options)).listing);
      packages = index.read().packages;
    }
    // Go creates 256 subfolders if they are missing, which fails in a read-only cache. `ff` is the last of them.
    return existsSync(join(folder, "ff")) ? { folder, packages } : undefined;
  }

  /** Compiles the whole standard library, unless that is done or another server is doing it. */
  async warmUp(variant: GoVariant, signal: AbortSignal): Promise<void> {
    const folder = await this.#open();
    if (!folder) return;
    const index = new PackageIndex(folder, variant.name);
    if (index.read().complete) return;
    await this.#removeAbandoned();
    const lock = ["flock", "--nonblock", `--conflict-exit-code=${LOCK_HELD_STATUS}`, folder];
    const result = await this.#compile(folder, variant, ["std"], { signal, background: true }, lock);
    if (result.status === LOCK_HELD_STATUS) return;
    if (result.status !== 0) throw new Error(`Warming Go's build cache failed: ${result.excerpt.split("\n", 1)[0]}`);
    index.add(result.listing, true);
  }

  async #compile(
    cache: string,
    variant: GoVariant,
    packages: string[],
    options: CompileOptions,
    prefix: string[] = [],
  ) {
    const list = [this.#go.path, "list", "-e", "-deps", "-export", "-f", listFormat];
    const launched = await this.#launch({
      command: () => [...prefix, ...list, ...variant.flags, ...packages],
      files: new Map(),
      env: { ...goEnvironment(this.#go), ...variant.env, GOCACHE: cache, GOPATH: "/tmp/gopath" },
      reads: [this.#go.root, ...variant.reads],
      limits: trustedLimits,
      trustedWrites: cache,
      background: options.background,
    });
    let listing = "";
    const result = await supervise(launched, trustedLimits, {
      signal: options.signal,
      emit(event) {
        if (event.kind === "stdout") listing += event.text;
        return undefined;
      },
    });
    return { ...result, listing };
  }

  async #open(): Promise<string | undefined> {
    const cache = join(this.#folder, "build");
    const trimFile = join(cache, "trim.txt");
    try {
      // Go trims its cache once a day. That fails in a read-only cache, and would make our index wrong in a writable
      // one. A fresh `trim.txt` prevents it.
      if (Date.now() - (statSync(trimFile, { throwIfNoEntry: false })?.mtimeMs ?? 0) > HOUR_MS) {
        await mkdir(cache, { recursive: true });
        const temporary = `${trimFile}.${randomUUID()}`;
        await writeFile(temporary, String(Math.floor(Date.now() / 1000)));
        // A server that runs as root builds as `nobody`, who must be able to read these.
        await Promise.all([chmod(cache, 0o755), chmod(temporary, 0o644)]);
        await rename(temporary, trimFile);
      }
      return await realpath(cache);
    } catch (error) {
      this.#log(`Go builds will be slow, because their cache cannot be written: ${messageOf(error)}`);
      return undefined;
    }
  }

  /** Removes the caches of toolchains that have not been used for a month. */
  async #removeAbandoned(): Promise<void> {
    const parent = dirname(this.#folder);
    for (const name of (await readdir(parent)).filter((name) => /^go-[0-9a-f]{12}$/.test(name))) {
      const used = await stat(join(parent, name, "build", "trim.txt")).catch(() => undefined);
      if (used && Date.now() - used.mtimeMs > 30 * 24 * HOUR_MS) {
        await rm(join(parent, name), { recursive: true, force: true });
      }
    }
  }

  /** Checks whether a package is in the standard library and has something to compile, which `unsafe` has not. */
  #isStandard(name: string): boolean {
    return !/^(cmd|vendor|unsafe)\b|\.|testdata/.test(name) && existsSync(join(this.#go.root, "src", name));
  }
}
