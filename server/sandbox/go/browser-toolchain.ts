import { createHash } from "node:crypto";
import { mkdir, readFile, stat } from "node:fs/promises";
import { join, posix } from "node:path";
import { externalImports, type GoSource } from "../../protocol/go-source.ts";
import type { GoIndex, GoPackage } from "../../protocol/go-toolchain.ts";
import type { RuntimeFile } from "../../protocol/runtimes.ts";
import { messageOf } from "../../util/errors.ts";
import { replaceFile } from "../../util/write-file.ts";
import type { SandboxSettings } from "../backend.ts";
import { CannotRunError } from "../errors.ts";
import { resolveSettings } from "../settings.ts";
import type { Program, SandboxOptions } from "../types.ts";
import { BrowserCompiler } from "./browser-compiler.ts";
import { withLocalModules } from "./modules.ts";
import { readGoSource } from "./source.ts";
import { findGo, type GoToolchain } from "./toolchain.ts";
import { restrictBuildInput } from "./unconfined-modules.ts";

/** The version in this name changes with the form of the index. */
const INDEX_FILE = "index-1.json";

export function listToolchainFiles({ compiler, linker, glue, packages }: GoIndex): RuntimeFile[] {
  return [compiler, linker, glue, ...packages];
}

/** Reads a snippet's source, unless it is no program at all. */
export function tryReadGoSource(program: Program): GoSource | undefined {
  try {
    return readGoSource(program);
  } catch (error) {
    if (error instanceof CannotRunError) return undefined;
    throw error;
  }
}

/** Keeps Go's compiler, linker and packages for browsers in the cache folder. They are built once from the user's Go. */
export class BrowserToolchain {
  /** How much of the build is done, as a fraction. It is undefined unless the toolchain is being built. */
  progress: number | undefined;
  readonly #settings: SandboxSettings;
  readonly #background: boolean;
  readonly #modules = new Map<string, Promise<GoPackage[]>>();
  #loading: Promise<GoIndex> | undefined;
  #opened: { go: GoToolchain; folder: string } | undefined;

  /** A server builds in the background, so as not to slow a talk. A subcommand has someone waiting for it. */
  constructor({ background = false, ...options }: SandboxOptions & { background?: boolean } = {}) {
    this.#background = background;
    this.#settings = resolveSettings(options);
  }

  /**
   * Returns the index, with the packages of other modules that these programs import. The first call may take minutes.
   * Rejects with `CannotRunError` if Go is not installed.
   */
  async load(programs: Program[] = []): Promise<GoIndex> {
    const { go, folder } = await this.#open();
    const { signal } = this.#settings.background;
    const compiler = new BrowserCompiler(go, folder, { signal, background: this.#background });
    // A failed build is not tried again, since any viewer's Run would start it.
    this.#loading ??= this.#readIndex(folder).then((index) => index ?? this.#build(compiler, folder));
    const index = await this.#loading;
    // The folder may be deleted while the server runs, so the next call looks at it again.
    this.#loading = undefined;
    const others: GoPackage[] = [];
    // The authors of a hosted site are not trusted with the machine's modules.
    for (const program of this.#settings.hosted ? [] : programs) {
      const source = tryReadGoSource(program);
      const imports = source ? externalImports(source) : [];
      if (!source || imports.length === 0) continue;
      const setup = await withLocalModules(source, go, program.folders);
      const key = JSON.stringify([imports, setup.files.get("go.mod"), setup.reads, setup.extraCacheKey]);
      const building =
        this.#modules.get(key) ??
        restrictBuildInput(setup, go)
          .then(({ files }) => compiler.buildModules(imports, files))
          // The page says which package it lacks.
          .catch(() => []);
      this.#modules.set(key, building);
      others.push(...(await building));
    }
    return { ...index, packages: [...index.packages, ...new Map(others.map((entry) => [entry.name, entry])).values()] };
  }

  /** Builds the toolchain after a delay, so that it is there when the audience is. */
  prepareLater(seconds: number): void {
    this.#settings.background.startLater(seconds, async () => void (await this.load().catch(() => {})));
  }

  /** Returns where a file of the index is on disk. */
  async locate(path: string): Promise<string> {
    return join((await this.#open()).folder, posix.basename(path));
  }

  async close(): Promise<void> {
    await this.#settings.background.close();
    await this.#loading?.catch(() => {});
  }

  async #open() {
    if (this.#opened) return this.#opened;
    const go = await findGo(this.#settings.tools);
    const identity = createHash("sha256").update(go.version).digest("hex").slice(0, 12);
    this.#opened = { go, folder: join(this.#settings.cacheFolder, `go-for-browsers-${identity}`) };
    return this.#opened;
  }

  /** Returns undefined if there is no index, or if it or one of its files is damaged. */
  async #readIndex(folder: string): Promise<GoIndex | undefined> {
    try {
      const index: GoIndex = JSON.parse(await readFile(join(folder, INDEX_FILE), "utf8"));
      const isWhole = async ({ path, size }: RuntimeFile) => (await stat(await this.locate(path))).size === size;
      return (await Promise.all(listToolchainFiles(index).map(isWhole))).every(Boolean) ? index : undefined;
    } catch {
      return undefined;
    }
  }

  async #build(compiler: BrowserCompiler, folder: string): Promise<GoIndex> {
    const { background } = this.#settings;
    this.progress = 0;
    this.#modules.clear();
    background.log("Building Go's compiler for browsers. This is done once, and may take a few minutes.");
    try {
      await mkdir(folder, { recursive: true });
      const index = await compiler.buildToolchain((done) => {
        this.progress = done;
      });
      replaceFile(join(folder, INDEX_FILE), JSON.stringify(index));
      background.log("Go's compiler for browsers is ready.");
      return index;
    } catch (error) {
      if (!background.signal.aborted) background.log(`Go's compiler for browsers was not built: ${messageOf(error)}`);
      throw error;
    } finally {
      this.progress = undefined;
    }
  }
}
