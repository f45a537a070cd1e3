import { lstat, readdir, readFile, realpath } from "node:fs/promises";
import { join } from "node:path";
import { externalImports, type GoSource, languageVersion, moduleName, provides } from "../../protocol/go-source.ts";
import type { SourceFiles } from "../process/task.ts";
import type { Program } from "../types.ts";
import { findCachedModule, listModuleFolders, parseModules } from "./module-cache.ts";
import type { GoToolchain } from "./toolchain.ts";

/** What a build needs in order to find a program's imports. */
export interface ModuleSetup {
  /** The program's files, including a `go.mod`. */
  files: SourceFiles;
  /** The folders of the module cache that the build may read. */
  reads: string[];
  vendor?: string;
  /** Changes when the vendored code does. */
  extraCacheKey?: string;
}

/** Writes a `go.mod` that keeps only the module name and language version of the program's own. */
export function minimalGoMod(files: SourceFiles, go: GoToolchain): string {
  return `module ${moduleName(files)}\n\ngo ${languageVersion(files, go)}\n`;
}

export function withoutModules({ files }: GoSource, go: GoToolchain): ModuleSetup {
  return { files: new Map([["go.mod", minimalGoMod(files, go)], ...files]), reads: [] };
}

/** Uses the `go.mod` and `vendor` beside the snippet if there are any, and otherwise the module cache. */
export async function withLocalModules(
  source: GoSource,
  go: GoToolchain,
  folders: Program["folders"],
): Promise<ModuleSetup> {
  const external = externalImports(source);
  if (external.length === 0) return withoutModules(source, go);
  const files = new Map(source.files);
  const adjacent = await findAdjacentModule([folders?.snippet, folders?.document]);
  let goMod = files.get("go.mod") ?? adjacent?.goMod ?? minimalGoMod(files, go);
  files.set("go.mod", goMod);
  if (adjacent?.vendor && goMod.trim() === adjacent.goMod.trim()) {
    return { files, reads: [], vendor: adjacent.vendor, extraCacheKey: await fingerprintFolder(adjacent.vendor) };
  }

  const required = parseModules(goMod);
  for (const path of external) {
    if (required.some((module) => provides(module.path, path))) continue;
    const module = await findCachedModule(go.moduleCache, path);
    if (!module) continue;
    required.push(module);
    goMod += `\nrequire ${module.path} ${module.version}\n`;
  }
  return { files: files.set("go.mod", goMod), reads: await listModuleFolders(go.moduleCache, required) };
}

/** Returns the shell command that downloads these packages, and all that they need, into the module cache. */
export function fetchCommand(packages: string[], files: SourceFiles): string {
  const required = parseModules(files.get("go.mod") ?? "");
  const pinned = packages.map((path) => {
    const module = required.findLast((module) => provides(module.path, path));
    return module ? `${path}@${module.version}` : path;
  });
  return `cd "$(mktemp -d)" && go mod init scratch && go get ${pinned.join(" ")}`;
}

/**
 * Finds the first of these folders that has a `go.mod`. Symbolic links are not followed, because they could lead out of
 * the content root.
 */
async function findAdjacentModule(
  folders: (string | undefined)[],
): Promise<{ goMod: string; vendor?: string } | undefined> {
  const entry = (path: string) => lstat(path).catch(() => undefined);
  for (const folder of folders) {
    if (!folder || !(await entry(join(folder, "go.mod")))?.isFile()) continue;
    const vendor = join(await realpath(folder), "vendor");
    const goMod = await readFile(join(folder, "go.mod"), "utf8");
    return { goMod, vendor: (await entry(vendor))?.isDirectory() ? vendor : undefined };
  }
  return undefined;
}

async function fingerprintFolder(folder: string): Promise<string> {
  const names = await readdir(folder, { recursive: true });
  const stats = await Promise.all(names.map((name) => lstat(join(folder, name))));
  return `${folder} ${names.length} ${stats.reduce((latest, { ctimeMs }) => Math.max(latest, ctimeMs), 0)}`;
}
