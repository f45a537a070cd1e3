import { lstat, readdir, readFile, realpath } from "node:fs/promises";
import { join } from "node:path";
import type { Files } from "../process/task.ts";
import type { Program } from "../types.ts";
import { cachedModuleFor, moduleFolders, modulesNamedIn } from "./module-cache.ts";
import { type GoSource, isImportPath } from "./source.ts";
import type { GoToolchain } from "./toolchain.ts";

/** What a build needs in order to find a program's imports. */
export interface ModuleSetup {
  /** With a `go.mod`. */
  files: Files;
  /** Folders of the module cache. */
  reads: string[];
  vendor?: string;
  /** Changes when the vendored code does. */
  fingerprint?: string;
}

/** The imports that are neither the standard library's nor the program's own. */
export function foreignImports({ imports, files }: GoSource): string[] {
  const own = moduleName(files);
  return imports.filter((path) => /^[^/]*\./.test(path) && !provides(own, path));
}

/** A `go.mod` of ours, which keeps only the module's name and language version from the program's. */
export function plainGoMod(files: Files, go: GoToolchain): string {
  return `module ${moduleName(files)}\n\ngo ${languageVersion(files, go)}\n`;
}

/** As in `1.21`. */
export function languageVersion(files: Files, go: GoToolchain): string {
  const minor = Number(/^go 1\.(\d+)/m.exec(files.get("go.mod") ?? "")?.[1] ?? go.minor);
  return `1.${Math.min(minor, go.minor)}`;
}

export function withoutModules({ files }: GoSource, go: GoToolchain): ModuleSetup {
  return { files: new Map([["go.mod", plainGoMod(files, go)], ...files]), reads: [] };
}

/** Uses the `go.mod` and `vendor` beside the snippet if there are any, and else what the module cache has. */
export async function withLocalModules(
  source: GoSource,
  go: GoToolchain,
  folders: Program["folders"],
): Promise<ModuleSetup> {
  const foreign = foreignImports(source);
  if (foreign.length === 0) return withoutModules(source, go);
  const files = new Map(source.files);
  const beside = await moduleBeside([folders?.snippet, folders?.document]);
  let goMod = files.get("go.mod") ?? beside?.goMod ?? plainGoMod(files, go);
  files.set("go.mod", goMod);
  if (beside?.vendor && goMod.trim() === beside.goMod.trim()) {
    return { files, reads: [], vendor: beside.vendor, fingerprint: await lastChange(beside.vendor) };
  }

  const required = modulesNamedIn(goMod);
  for (const path of foreign) {
    if (required.some((module) => provides(module.path, path))) continue;
    const module = await cachedModuleFor(go.moduleCache, path);
    if (!module) continue;
    required.push(module);
    goMod += `\nrequire ${module.path} ${module.version}\n`;
  }
  return { files: files.set("go.mod", goMod), reads: await moduleFolders(go.moduleCache, required) };
}

/** The command that brings these packages, and all that they need, into the module cache. */
export function fetchCommand(packages: string[], files: Files): string {
  const required = modulesNamedIn(files.get("go.mod") ?? "");
  const pinned = packages.map((path) => {
    const module = required.findLast((module) => provides(module.path, path));
    return module ? `${path}@${module.version}` : path;
  });
  return `cd "$(mktemp -d)" && go mod init scratch && go get ${pinned.join(" ")}`;
}

function moduleName(files: Files): string {
  const name = /^module[ \t]+"?([^\s"]+)/m.exec(files.get("go.mod") ?? "")?.[1];
  return name && isImportPath(name) ? name : "prog";
}

function provides(module: string, importPath: string): boolean {
  return importPath === module || importPath.startsWith(`${module}/`);
}

/** Links are not followed, since they could lead out of the content root. */
async function moduleBeside(folders: (string | undefined)[]): Promise<{ goMod: string; vendor?: string } | undefined> {
  const entry = (path: string) => lstat(path).catch(() => undefined);
  for (const folder of folders) {
    if (!folder || !(await entry(join(folder, "go.mod")))?.isFile()) continue;
    const vendor = join(await realpath(folder), "vendor");
    const goMod = await readFile(join(folder, "go.mod"), "utf8");
    return { goMod, vendor: (await entry(vendor))?.isDirectory() ? vendor : undefined };
  }
  return undefined;
}

async function lastChange(folder: string): Promise<string> {
  const names = await readdir(folder, { recursive: true });
  const stats = await Promise.all(names.map((name) => lstat(join(folder, name))));
  return `${folder} ${names.length} ${stats.reduce((latest, { ctimeMs }) => Math.max(latest, ctimeMs), 0)}`;
}
