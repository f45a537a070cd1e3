import { availableParallelism } from "node:os";
import { join } from "node:path";
import { CannotRunError } from "../errors.ts";
import { createMissingToolError } from "../languages/recipe.ts";
import { go } from "../languages/table.ts";
import type { ToolFinder } from "../languages/tool-finder.ts";

export interface GoToolchain {
  path: string;
  root: string;
  /** The full version, such as `go1.26.3`. */
  version: string;
  /** The minor version, such as 26. */
  minor: number;
  /** The folder that holds the compiler and the linker. */
  toolFolder: string;
  moduleCache: string;
  /** The user's own build cache, which only unconfined builds use. */
  buildCache: string;
}

export async function findGo(tools: ToolFinder): Promise<GoToolchain> {
  const tool = await tools.find(go.tools);
  if (!tool) throw createMissingToolError(go);
  const output = await tools.readOutput(
    tool.path,
    ["env", "GOROOT", "GOVERSION", "GOMODCACHE", "GOCACHE", "GOTOOLDIR"],
    {
      GOTOOLCHAIN: "local",
      GOFLAGS: "",
    },
  );
  const [root = "", version = "", moduleCache = "", buildCache = "", toolFolder = ""] = output.split(/\r?\n/);
  const minor = Number(/go1\.(\d+)/.exec(version)?.[1] ?? 0);
  if (minor < 18) throw new CannotRunError("unavailable", `The server's Go is too old. Install ${go.install}`);
  const path = join(root, "bin", process.platform === "win32" ? "go.exe" : "go");
  return { path, root, version, minor, toolFolder, moduleCache, buildCache };
}

/**
 * The settings that decide what the standard library compiles to. Each variant has its own entries in a build cache.
 */
export interface GoVariant {
  name: string;
  flags: string[];
  env: Record<string, string>;
  reads: string[];
}

/** Go starts a thread for each core, so on a large machine it would reach the task limit without this cap. */
export const maxProcs = String(Math.min(availableParallelism(), 16));

/**
 * Returns the environment for the go command. It has no `HOME`, so Go keeps no telemetry and starts no process for it.
 */
export function goEnvironment({ root }: GoToolchain): Record<string, string> {
  return {
    GOROOT: root,
    GOMAXPROCS: maxProcs,
    // Parallel compilers are capped too, because each of them starts GOMAXPROCS threads.
    GOFLAGS: `-p=${Math.min(availableParallelism(), 8)}`,
    CGO_ENABLED: "0",
    GOTOOLCHAIN: "local",
    GOPROXY: "off",
    GOSUMDB: "off",
    GOWORK: "off",
    GOENV: "off",
  };
}
