import { readFileSync, realpathSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { type ImportKind, isPathSpecifier, listModuleCandidates } from "../../protocol/script-imports.ts";
import { packageFile } from "../../util/package-files.ts";
import { pathInside } from "../../util/path-inside.ts";
import { type Attachments, decodeAttachments } from "../attachments.ts";
import { MAX_BINARY_BYTES } from "../limits.ts";
import { placeNodeModules } from "../process/task.ts";
import type { WasmJob } from "./job.ts";
import { lookUpSubpath, type PackageManifest } from "./package-exports.ts";

/** The folder in which the program seems to lie. Modules are named by their paths from it. */
const SOURCE = "/src";
/** Stands for a module that a package does without in browsers. No file has this name. */
export const EMPTY_MODULE = "../../empty.cjs";
/** These modules of Node are scripts. The build makes the first from the port that browsers get too. */
const scriptedModules = new Map([
  ["node:assert", () => readFileSync(packageFile("dist", "quickjs-assert.js"))],
  ["node:assert/strict", () => Buffer.from('module.exports = require("node:assert").strict;')],
]);
const providedModules = ["node:fs", "node:fs/promises", ...scriptedModules.keys()];

function listFoldersUpward(folder: string): string[] {
  return folder === "/" ? [folder] : [folder, ...listFoldersUpward(posix.dirname(folder))];
}

/** Finds and reads what a script imports: its attachments and its packages. It gives out no other file. */
export class ModuleFiles {
  readonly #attachments: Attachments;
  readonly #mounts: { at: string; from: string }[];
  readonly #onLook: ((file: string) => unknown) | undefined;
  readonly #manifests = new Map<string, PackageManifest | undefined>();

  /** `onLook` is told of each path on disk before it is looked at. */
  constructor(job: Pick<WasmJob, "attachments" | "nodeModules">, onLook?: (file: string) => unknown) {
    this.#onLook = onLook;
    this.#attachments = decodeAttachments(job);
    const mounts = placeNodeModules({ nodeModules: job.nodeModules, attachments: this.#attachments });
    this.#mounts = mounts.map(({ at, from }) => ({ at: posix.join(SOURCE, at), from }));
  }

  read(path: string): Buffer | undefined {
    const readScripted = scriptedModules.get(path);
    if (readScripted) return readScripted();
    const found = this.#locate(posix.resolve(SOURCE, path));
    return found?.onDisk ? readFileSync(found.onDisk) : found && this.#attachments.get(found.name);
  }

  findOnDisk(name: string): string | undefined {
    return this.#locate(posix.resolve(SOURCE, name))?.onDisk;
  }

  /** Returns the name of the module that a specifier means in the module `from`, or throws as Node does. */
  resolve(specifier: string, from: string, kind: ImportKind): string {
    const own = this.#listReplacements(from).find(([key]) => key === specifier && !isPathSpecifier(key));
    if (own) return own[1](kind);
    const name = this.#resolveAsWritten(specifier, from, kind);
    return this.#listReplacements(name).find(([key]) => key === `/${name}`)?.[1](kind) ?? name;
  }

  /** Lists what the `browser` field of a module's package replaces. A key is a specifier, or a slash and a name. */
  #listReplacements(name: string): [key: string, resolve: (kind: ImportKind) => string][] {
    const folder = /^(.*\/)?node_modules\/(@[^/]+\/)?[^/]+(?=\/)/.exec(name)?.[0];
    const { browser } = (folder && this.#readManifest(folder)) || {};
    if (!folder || typeof browser !== "object") return [];
    return Object.entries(browser ?? {}).map(([key, target]) => [
      isPathSpecifier(key) ? `/${this.#findFile(posix.resolve(SOURCE, folder, key))}` : key,
      (kind) => (target ? this.#resolveAsWritten(String(target), `${folder}/package.json`, kind) : EMPTY_MODULE),
    ]);
  }

  #resolveAsWritten(specifier: string, from: string, kind: ImportKind): string {
    if (isBuiltin(specifier)) {
      const name = specifier.replace(/^(node:)?/, "node:");
      if (providedModules.includes(name)) return name;
      throw new Error(`could not load module '${specifier}'`);
    }
    const folder = posix.dirname(posix.resolve(SOURCE, from));
    const found = isPathSpecifier(specifier)
      ? this.#findFile(posix.resolve(folder, specifier))
      : this.#findInPackage(specifier, folder, kind);
    if (!found) throw new Error(`Cannot find module '${specifier}'`);
    return found;
  }

  /** A package's file is named by its real path, since pnpm puts a package's dependencies beside that. */
  #locate(path: string): { name: string; onDisk?: string } | undefined {
    const name = posix.relative(SOURCE, path);
    if (this.#attachments.has(name)) return { name };
    const mount = this.#mounts.find(({ at }) => path.startsWith(`${at}/`));
    if (!mount) return undefined;
    const written = join(mount.from, path.slice(mount.at.length));
    this.#onLook?.(written);
    try {
      const onDisk = realpathSync.native(written);
      const inside = pathInside(mount.from, onDisk);
      const stats = statSync(onDisk);
      if (!inside || !stats.isFile() || stats.size > MAX_BINARY_BYTES) return undefined;
      return { name: posix.relative(SOURCE, posix.join(mount.at, inside)), onDisk };
    } catch {
      return undefined;
    }
  }

  #findFile(path: string): string | undefined {
    for (const candidate of listModuleCandidates(path)) {
      const found = this.#locate(candidate);
      if (found) return found.name;
    }
    // A folder in a package may have a manifest of its own.
    const { main } = this.#readManifest(path) ?? {};
    const inner = typeof main === "string" ? listModuleCandidates(posix.join(path, main)) : [];
    return inner.map((candidate) => this.#locate(candidate)?.name).find(Boolean);
  }

  #readManifest(folder: string): PackageManifest | undefined {
    if (!this.#manifests.has(folder)) {
      const text = this.read(posix.join(folder, "package.json"))?.toString();
      this.#manifests.set(folder, text === undefined ? undefined : Object(JSON.parse(text)));
    }
    return this.#manifests.get(folder);
  }

  #findInPackage(specifier: string, from: string, kind: ImportKind): string | undefined {
    // A build for browsers is the one that can do without Node's modules.
    const conditions = [kind, "browser", "default"];
    const [, name = "", rest = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/s.exec(specifier) ?? [];
    for (const above of listFoldersUpward(from)) {
      const isPrivate = specifier.startsWith("#");
      const folder = isPrivate ? above : posix.join(above, "node_modules", name);
      const manifest = this.#readManifest(folder);
      if (!manifest) {
        const bare = isPrivate ? undefined : this.#findFile(folder + rest);
        if (bare) return bare;
        continue;
      }
      const main = [manifest.browser, manifest.main].find((field) => typeof field === "string") ?? "index.js";
      const target = isPrivate
        ? lookUpSubpath(manifest.imports, specifier, conditions)
        : manifest.exports
          ? lookUpSubpath(manifest.exports, `.${rest}`, conditions)
          : rest || String(main);
      const found = target && this.#findFile(posix.join(folder, target));
      // The package is there, so it must not be reported as one to install.
      if (!found) throw new Error(`could not load module '${specifier}'`);
      return found;
    }
    return undefined;
  }
}
