import { createHash, randomUUID } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { chmod, mkdir, readdir, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import type { Background } from "../background.ts";
import { buildLimits } from "../limits.ts";
import { supervise } from "../process/supervise.ts";
import type { Launcher } from "../process/task.ts";
import { type GoToolchain, type GoVariant, goEnvironment } from "./toolchain.ts";

const hour = 3_600_000;
const lockIsHeld = 75;
const trustedLimits = { ...buildLimits, cpuSeconds: 1800, wallSeconds: 1800 };

/**
 * The compiled standard library, kept between starts. Snippets' builds only read it. It is filled by builds that
 * see nothing of a snippet, and a mark is left for each package that is in. Go itself makes sharing it safe.
 */
export class GoBuildCache {
  readonly #folder: string;
  readonly #go: GoToolchain;
  readonly #launch: Launcher;
  readonly #background: Background;
  #warming = false;

  constructor(cacheFolder: string, go: GoToolchain, launch: Launcher, background: Background) {
    const identity = createHash("sha256").update(`${go.root} ${go.version}`).digest("hex").slice(0, 12);
    this.#folder = join(cacheFolder, `go-${identity}`);
    this.#go = go;
    this.#launch = launch;
    this.#background = background;
  }

  /** Compiles those of the standard packages that are not in yet. Returns the folder for GOCACHE, if it is usable. */
  async fill(
    variant: GoVariant,
    imports: string[],
    signal: AbortSignal,
    background: boolean,
  ): Promise<string | undefined> {
    const cache = await this.#open().catch((error: Error) => {
      this.#background.log(`Go builds will be slow, because their cache cannot be written: ${error.message}`);
    });
    if (!cache) return undefined;
    const missing = ["runtime", ...imports].filter((name) => this.#isStandard(name) && !this.#has(variant, name));
    if (missing.length > 0) await this.#compile(cache, variant, missing, signal, background);
    if (variant.name === "plain") this.#warmUp(cache, variant);
    // Go insists on making its 256 subfolders, and cannot when it only reads.
    return existsSync(join(cache, "ff")) ? cache : undefined;
  }

  #warmUp(cache: string, variant: GoVariant): void {
    if (this.#warming || this.#has(variant, "std")) return;
    this.#warming = true;
    this.#background.start(async (signal) => {
      await this.#removeAbandoned();
      const lock = ["flock", "--nonblock", `--conflict-exit-code=${lockIsHeld}`, cache];
      const { status, excerpt } = await this.#compile(cache, variant, ["std"], signal, true, lock);
      // Another server is at it. Look again at the next build, in case that one stops early.
      if (status === lockIsHeld) this.#warming = false;
      else if (status !== 0) throw new Error(`Warming Go's build cache failed: ${excerpt.split("\n", 1)[0]}`);
    });
  }

  async #compile(
    cache: string,
    variant: GoVariant,
    packages: string[],
    signal: AbortSignal,
    background: boolean,
    prefix: string[] = [],
  ) {
    const launched = await this.#launch({
      command: () => [...prefix, this.#go.path, "build", ...variant.flags, ...packages],
      files: new Map(),
      env: { ...goEnvironment(this.#go), ...variant.env, GOCACHE: cache, GOPATH: "/tmp/gopath" },
      reads: [this.#go.root, ...variant.reads],
      limits: trustedLimits,
      trustedWrites: cache,
      background,
    });
    const result = await supervise(launched, trustedLimits, { signal, emit: () => undefined });
    if (result.status === 0) await Promise.all(packages.map((name) => writeFile(this.#mark(variant, name), "")));
    return result;
  }

  async #open(): Promise<string> {
    const cache = join(this.#folder, "build");
    const trimmed = join(cache, "trim.txt");
    // Once a day Go trims its cache. That is fatal when it only reads, and would belie the marks when it writes.
    if (Date.now() - (statSync(trimmed, { throwIfNoEntry: false })?.mtimeMs ?? 0) > hour) {
      await mkdir(cache, { recursive: true });
      await mkdir(join(this.#folder, "marks"), { recursive: true });
      const draft = `${trimmed}.${randomUUID()}`;
      await writeFile(draft, String(Math.floor(Date.now() / 1000)));
      // A server that is root builds as nobody.
      await Promise.all([chmod(cache, 0o755), chmod(draft, 0o644)]);
      await rename(draft, trimmed);
    }
    return realpath(cache);
  }

  /** The caches of toolchains that have not been used for a month. */
  async #removeAbandoned(): Promise<void> {
    const parent = dirname(this.#folder);
    for (const name of (await readdir(parent)).filter((name) => /^go-[0-9a-f]{12}$/.test(name))) {
      const used = await stat(join(parent, name, "build", "trim.txt")).catch(() => undefined);
      if (used && Date.now() - used.mtimeMs > 30 * 24 * hour)
        await rm(join(parent, name), { recursive: true, force: true });
    }
  }

  #isStandard(name: string): boolean {
    return !/^(cmd|vendor)\b|\.|testdata/.test(name) && existsSync(join(this.#go.root, "src", name));
  }

  #has(variant: GoVariant, name: string): boolean {
    return existsSync(this.#mark(variant, "std")) || existsSync(this.#mark(variant, name));
  }

  #mark(variant: GoVariant, name: string): string {
    return join(this.#folder, "marks", encodeURIComponent(`${variant.name}-${name}`));
  }
}
