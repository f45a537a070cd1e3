import { createHash } from "node:crypto";
import { existsSync, statSync } from "node:fs";
import { readFile, rm } from "node:fs/promises";
import { isAbsolute, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { GoIndex, GoPackage } from "../../protocol/go-toolchain.ts";
import type { RuntimeFile } from "../../protocol/runtimes.ts";
import { replaceFile } from "../../util/write-file.ts";
import { buildLimits, MEGABYTE } from "../limits.ts";
import { supervise } from "../process/supervise.ts";
import type { SourceFiles } from "../process/task.ts";
import { launchUnconfined } from "../process/unconfined.ts";
import type { CompileOptions } from "./build-cache.ts";
import { type GoToolchain, goEnvironment } from "./toolchain.ts";

/** Compiling the compiler takes gigabytes, and on a slow machine many minutes. */
const limits = { ...buildLimits, memoryBytes: 65_536 * MEGABYTE, tasks: 4096, cpuSeconds: 7200, wallSeconds: 7200 };
const tools = ["cmd/compile", "cmd/link"];
/** The rest of the time goes to linking the tools and compressing the files. */
const COMPILING_SHARE = 0.9;

/** Compiles Go's tools and packages to WebAssembly, into a folder of compressed files. It sees no snippet's code. */
export class BrowserCompiler {
  readonly #go: GoToolchain;
  readonly #folder: string;
  readonly #signal: AbortSignal;
  readonly #background: boolean;

  constructor(go: GoToolchain, folder: string, { signal, background }: CompileOptions) {
    this.#go = go;
    this.#folder = folder;
    this.#signal = signal;
    this.#background = background;
  }

  /** Builds the compiler, the linker and the standard library. `onProgress` gets a fraction. */
  async buildToolchain(onProgress: (done: number) => void): Promise<GoIndex> {
    const { root, minor } = this.#go;
    const onLine = await this.#trackProgress(onProgress);
    const binaries = join(this.#folder, `.tools-${process.pid}`);
    try {
      // The compiler's profile would have every package compiled a second time.
      const noProfile = minor >= 20 ? ["-pgo=off"] : [];
      await this.#runGo(["build", "-v", ...noProfile, "-ldflags=-s -w", "-o", `${binaries}/`, ...tools], { onLine });
      await this.#runGo(["build", "-v", "std"], { onLine });
      const glueFile = ["lib", "misc"].map((folder) => join(root, folder, "wasm", "wasm_exec.js")).find(existsSync);
      if (!glueFile) throw new Error(`${root} has no wasm_exec.js.`);
      const [compiler, linker, glue, packages] = await Promise.all([
        this.#store("compile", join(binaries, "compile")),
        this.#store("link", join(binaries, "link")),
        this.#store("wasm_exec.js", glueFile),
        this.#exportPackages(["std"], "true"),
      ]);
      return { minor, compiler, linker, glue, packages };
    } finally {
      await rm(binaries, { recursive: true, force: true });
    }
  }

  /** Compiles packages of other modules. `files` has their `go.mod`, and their source if that is vendored. */
  buildModules(imports: string[], files: SourceFiles): Promise<GoPackage[]> {
    const mode = files.has("vendor/modules.txt") ? "vendor" : "mod";
    return this.#exportPackages([`-mod=${mode}`, ...imports], "not .Standard", files);
  }

  async #exportPackages(args: string[], condition: string, files?: SourceFiles): Promise<GoPackage[]> {
    const format = `{{if and .Export (${condition})}}{{.ImportPath}}\t{{.Export}}\t{{join .Imports "\t"}}{{end}}`;
    const packages: GoPackage[] = [];
    for (const [name = "", file = "", ...imports] of await this.#list(["-export", "-f", format, ...args], files)) {
      packages.push({ ...(await this.#store(name, file)), imports });
    }
    return packages;
  }

  /** `go build -v` names each package as it starts on it, and a package's time goes with the size of its source. */
  async #trackProgress(onProgress: (done: number) => void): Promise<(line: string) => void> {
    const rows = await this.#list(["-f", '{{.ImportPath}}\t{{.Dir}}\t{{join .GoFiles "\t"}}', ...tools, "std"]);
    const sum = (sizes: number[]) => sizes.reduce((total, size) => total + size, 0);
    const sizes = new Map(
      rows.map(([name, folder = "", ...files]) => [name, sum(files.map((file) => statSync(join(folder, file)).size))]),
    );
    const total = sum([...sizes.values()]);
    let started = 0;
    return (name) => {
      const size = sizes.get(name) ?? 0;
      onProgress((COMPILING_SHARE * (started + size / 2)) / total);
      started += size;
    };
  }

  async #list(args: string[], files?: SourceFiles): Promise<string[][]> {
    const lines = (await this.#runGo(["list", "-e", "-deps", ...args], { files })).split(/\r?\n/);
    return lines.filter(Boolean).map((line) => line.trim().split("\t"));
  }

  async #runGo([verb = "", ...args]: string[], options: { files?: SourceFiles; onLine?(line: string): void }) {
    const { path, buildCache, moduleCache } = this.#go;
    const launched = await launchUnconfined({
      command: () => [path, verb, "-trimpath", ...args],
      files: options.files ?? new Map(),
      env: {
        ...goEnvironment(this.#go),
        GOOS: "js",
        GOARCH: "wasm",
        // In the user's own cache a build that was cut off can go on, and Go trims that cache by itself.
        GOCACHE: isAbsolute(buildCache) ? buildCache : join(this.#folder, ".build"),
        GOPATH: join(this.#folder, ".no-modules"),
        GOMODCACHE: moduleCache,
      },
      limits,
      reads: [],
      background: this.#background,
    });
    let output = "";
    const { status, errors } = await supervise(launched, limits, {
      signal: this.#signal,
      emit(event) {
        if (event.kind === "stdout") output += event.text;
        if (event.kind === "stderr") for (const line of event.text.split("\n")) options.onLine?.(line.trim());
        return undefined;
      },
    });
    if (status !== 0) throw new Error(`go ${verb} failed: ${errors.trim().split("\n").at(-1)}`);
    return output;
  }

  /** The file's name has a hash of its content, so that browsers may keep it for good. */
  async #store(name: string, source: string): Promise<RuntimeFile> {
    this.#signal.throwIfAborted();
    const content = await readFile(source);
    const hash = createHash("sha256").update(content).digest("hex").slice(0, 8).toUpperCase();
    const fileName = `go-${name.replace(/\W+/g, "-").slice(-100)}-${hash}.bin`;
    const compressed = await promisify(gzip)(content);
    replaceFile(join(this.#folder, fileName), compressed, { flush: false });
    return { name, path: `runtimes/${fileName}`, size: compressed.length };
  }
}
