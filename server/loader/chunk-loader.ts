// This is built as `dist/loader.cjs`. It loads the server's chunks, because Node 20's own loader of ES modules is slow
// with many files and has no code cache. `scripts/chunk-format.ts` gives the chunks the form that it expects.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";
import { isMainThread } from "node:worker_threads";
import { findCacheFolder } from "../util/cache-folder.ts";
import { CodeCache } from "./code-cache.ts";

/** A chunk is a function that takes this in place of `import`, and returns its exports. */
export interface ChunkHost {
  /** Stands for `import.meta`. */
  meta: { url: string };
  require: NodeJS.Require;
  /** Returns the exports of a chunk, or of a package that `importChunk` has imported. */
  get(name: string): unknown;
  /** `packages` are those that the chunk cannot run without, and that only Node can load. */
  importChunk(name: string, packages?: string[]): Promise<unknown>;
  import(specifier: string): Promise<unknown>;
}

/** A chunk that had to be compiled is saved after this long, by when it has done what it was loaded for. */
const SAVE_AFTER_MISS_MS = 3000;
/** All chunks are saved once more after this long, with the functions of a server's everyday work. */
const SAVE_AFTER_START_MS = 30_000;

const exportsByName = new Map<string, unknown>();
let codeCache: CodeCache | undefined;
let saveTimer: NodeJS.Timeout | undefined;

const saveLater = (ms: number) => setTimeout(() => codeCache?.save(), ms).unref();

const host: ChunkHost = {
  meta: { url: pathToFileURL(__filename).href },
  require: createRequire(__filename),
  get: loadChunk,
  import: (specifier) => import(specifier),
  async importChunk(name, packages = []) {
    for (const specifier of packages) exportsByName.set(specifier, await host.import(specifier));
    return loadChunk(name);
  },
};

export function loadChunk(name: string): unknown {
  if (!exportsByName.has(name)) {
    const filename = join(__dirname, "chunks", name);
    const source = readFileSync(filename, "utf8");
    const script = codeCache?.compile(name, source, filename) ?? new Script(source, { filename });
    if (codeCache?.hasMissed) saveTimer = saveTimer?.refresh() ?? saveLater(SAVE_AFTER_MISS_MS);
    exportsByName.set(name, script.runInThisContext()(host));
  }
  return exportsByName.get(name);
}

/** Loads the first chunk of a program or a thread, with the code cache. The library does without, as it writes no files. */
export function startChunk(name: string): unknown {
  try {
    if (!process.env.NODE_DISABLE_COMPILE_CACHE) codeCache = new CodeCache(join(findCacheFolder(), "code"));
  } catch {
    // A container's user may have no home folder.
  }
  saveLater(SAVE_AFTER_START_MS);
  if (isMainThread) process.once("exit", () => codeCache?.hasMissed && codeCache.save());
  return loadChunk(name);
}
