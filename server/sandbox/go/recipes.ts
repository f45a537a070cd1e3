import { join } from "node:path";
import { externalImports, type GoSource, languageVersion } from "../../protocol/go-source.ts";
import { type Attachments, decodeAttachments } from "../attachments.ts";
import { CannotRunError } from "../errors.ts";
import { binaryName, type Recipe, searchPath, type TaskSpec } from "../languages/recipe.ts";
import type { ToolFinder } from "../languages/tool-finder.ts";
import type { Program } from "../types.ts";
import type { GoBuildCache } from "./build-cache.ts";
import { createDirectBuild } from "./direct-build.ts";
import { fetchCommand, type ModuleSetup, withLocalModules, withoutModules } from "./modules.ts";
import { readGoSource } from "./source.ts";
import { findGo, type GoToolchain, type GoVariant, goEnvironment, maxProcs } from "./toolchain.ts";
import { restrictBuildInput, restrictEmbedded } from "./unconfined-modules.ts";

export interface GoRecipeOptions {
  tools: ToolFinder;
  cacheFolder: string;
  target: "native" | "wasm";
  /** Whether builds may read the module cache and vendored modules. */
  localModules: boolean;
  /** Creates the build cache for confined builds. Unconfined builds use the user's own cache. */
  createCache?(go: GoToolchain): GoBuildCache;
}

const testSupport = ["testing", "testing/internal/testdeps"];
const plainVariant: GoVariant = { name: "plain", flags: ["-trimpath"], env: { PATH: searchPath([]) }, reads: [] };

/** Works out how to build and run a Go program. */
export class GoRecipes {
  readonly #settings: GoRecipeOptions;
  #go?: GoToolchain;

  constructor(settings: GoRecipeOptions) {
    this.#settings = settings;
  }

  /** Fills the build cache. Does nothing if Go is not installed. */
  async warmUp(signal: AbortSignal): Promise<void> {
    this.#go ??= await findGo(this.#settings.tools).catch(() => undefined);
    if (this.#go) await this.#settings.createCache?.(this.#go).warmUp(plainVariant, signal);
  }

  async recipe(program: Program): Promise<Recipe> {
    this.#go ??= await findGo(this.#settings.tools);
    const go = this.#go;
    const cache = this.#settings.createCache?.(go);
    const source = readGoSource(program);
    const attachments = decodeAttachments(program);
    const variant = await this.#variant(go, source, program.race === true);
    const modules = await this.#modules(go, source, program);
    const verb = source.testArguments ? ["test", "-c", "-vet=off"] : ["build"];
    const flags = [
      ...variant.flags,
      "-buildvcs=false",
      // Leaving out the debug tables saves a large part of a short build. Panics still name their lines.
      "-ldflags=-s -w",
      `-mod=${isVendored(modules) ? "vendor" : "mod"}`,
    ];
    // Go does not apply a go.mod's version to files that are named on the command line.
    flags.push(`-gcflags=-lang=go${languageVersion(modules.files, go)}`);
    const task: TaskSpec = {
      command: (paths) => [go.path, ...verb, ...flags, "-o", paths.program, ...source.targets],
      files: modules.files,
      attachments: this.#embeddable(source, attachments),
      env: { ...goEnvironment(go), ...variant.env, ...cacheEnvironment(go, modules, this.#settings.cacheFolder) },
      reads: [go.root, ...variant.reads, ...modules.reads],
      program: { name: binaryName },
      vendor: modules.vendor,
    };
    const prepare = async (signal: AbortSignal, background: boolean) => {
      if (!cache) return task;
      const implicitImports = [...(source.testArguments ? testSupport : []), ...(program.race ? ["runtime/race"] : [])];
      const cgoImports = variant === plainVariant ? [] : ["runtime/cgo", "syscall"];
      const cached = await cache.fill(variant, [...source.imports, ...implicitImports, ...cgoImports], {
        signal,
        background,
      });
      // Go's module index is turned off, because it would be written to the read-only build cache.
      const env = { ...task.env, GOCACHE: cached?.folder ?? "/tmp/go-cache", GODEBUG: "goindex=0" };
      if (!cached) return { ...task, env };
      const direct = variant === plainVariant ? createDirectBuild(source, go, cached.packages) : undefined;
      return { ...task, ...direct, env, reads: [...task.reads, cached.folder] };
    };
    return {
      build: {
        task,
        prepare,
        extraCacheKey: modules.extraCacheKey,
        hint: (output) => this.#hint(output, source, modules, program),
      },
      run: {
        command: (paths) => [paths.program, ...(source.testArguments ?? [])],
        files: source.files,
        attachments,
        // Talks about Go's tools read the standard library's source.
        env: { PATH: searchPath([]), GOMAXPROCS: maxProcs, GOROOT: go.root },
        reads: [go.root, ...variant.reads],
        sparseMemory: program.race,
      },
    };
  }

  /** Only a program that embeds files is built with them, so that a change of data needs no new build. */
  #embeddable({ files }: GoSource, attachments: Attachments): Attachments | undefined {
    if (![...files.values()].some((text) => text.includes("//go:embed"))) return undefined;
    return this.#settings.target === "wasm" ? restrictEmbedded(attachments) : attachments;
  }

  async #variant(go: GoToolchain, source: GoSource, race: boolean): Promise<GoVariant> {
    const { flags } = plainVariant;
    const needsC = race ? "The race detector" : source.imports.includes("C") ? "Cgo" : undefined;
    if (this.#settings.target === "wasm") {
      const refuse = (message: string) => new CannotRunError("unavailable", message);
      if (go.minor < 21) throw refuse(`Running Go in WebAssembly needs Go 1.21 or later. This is ${go.version}.`);
      if (needsC) throw refuse(`${needsC} does not work in WebAssembly. It needs bubblewrap, or -sandbox none.`);
      // Time zones are built in, because WebAssembly has no files to read them from.
      return {
        name: "wasm",
        flags: [...flags, "-tags=timetzdata"],
        env: { GOOS: "wasip1", GOARCH: "wasm" },
        reads: [],
      };
    }
    if (!needsC) return plainVariant;
    const cc = await this.#settings.tools.find(["gcc", "clang", "cc"]);
    if (!cc) throw new CannotRunError("unavailable", `${needsC} needs a C compiler. Install gcc or clang to run this.`);
    const env = { CGO_ENABLED: "1", CC: cc.path, PATH: searchPath([cc]) };
    return { name: race ? "race" : "cgo", flags: race ? [...flags, "-race"] : flags, env, reads: cc.reads };
  }

  async #modules(go: GoToolchain, source: GoSource, program: Program): Promise<ModuleSetup> {
    const { localModules, target } = this.#settings;
    const setup =
      localModules && !program.untrusted
        ? await withLocalModules(source, go, program.folders)
        : withoutModules(source, go);
    return target === "wasm" ? restrictBuildInput(setup, go) : setup;
  }

  #hint(output: string, source: GoSource, modules: ModuleSetup, { untrusted }: Program): string | undefined {
    const foreign = externalImports(source);
    if (foreign.length === 0 || !/GOPROXY=off|(cannot find|no required) module/.test(output)) return undefined;
    if (!this.#settings.localModules || untrusted) return "This server has only Go's standard library.";
    if (isVendored(modules)) {
      return `To vendor what is missing, run this beside the snippet: go get ${foreign.join(" ")} && go mod vendor`;
    }
    return `Snippets use the modules that are on this machine. To bring what is missing, run: ${fetchCommand(foreign, modules.files)}`;
  }
}

function isVendored({ vendor, files }: ModuleSetup): boolean {
  return vendor !== undefined || files.has("vendor/modules.txt");
}

/**
 * Returns the variables that locate Go's caches. A build that needs no module gets an empty module cache, so that it
 * cannot find one by chance.
 */
function cacheEnvironment(go: GoToolchain, modules: ModuleSetup, cacheFolder: string): Record<string, string> {
  const emptyFolder = join(cacheFolder, "no-modules");
  return {
    GOCACHE: go.buildCache,
    GOPATH: emptyFolder,
    GOMODCACHE: modules.reads.length > 0 ? go.moduleCache : emptyFolder,
  };
}
