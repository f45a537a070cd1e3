import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Refusal } from "../errors.ts";
import { missingTool } from "../languages/recipe.ts";
import { go } from "../languages/table.ts";
import type { Tools } from "../languages/tools.ts";

export interface GoToolchain {
  path: string;
  root: string;
  /** As in `go1.26.3`. */
  version: string;
  /** As in 26. */
  minor: number;
  /** Holds the compiler and the linker. */
  toolFolder: string;
  moduleCache: string;
  /** The user's own build cache, which only unconfined builds use. */
  buildCache: string;
}

export async function findGo(tools: Tools): Promise<GoToolchain> {
  const tool = await tools.find(go.tools);
  if (!tool) throw missingTool(go);
  const answer = await tools.ask(tool.path, ["env", "GOROOT", "GOVERSION", "GOMODCACHE", "GOCACHE", "GOTOOLDIR"], {
    GOTOOLCHAIN: "local",
    GOFLAGS: "",
  });
  const [root = "", version = "", moduleCache = "", buildCache = "", toolFolder = ""] = answer.split(/\r?\n/);
  const minor = Number(/go1\.(\d+)/.exec(version)?.[1] ?? 0);
  if (minor < 18) throw new Refusal("unavailable", `The server's Go is too old. Install ${go.install}`);
  const path = join(root, "bin", process.platform === "win32" ? "go.exe" : "go");
  return { path, root, version, minor, toolFolder, moduleCache, buildCache };
}

/** The settings that decide what the standard library compiles to. Each has its own entries in a build cache. */
export interface GoVariant {
  name: string;
  flags: string[];
  env: Record<string, string>;
  reads: string[];
}

/** With many cores Go starts a thread for each, which alone would reach the task limit. */
export const cores = String(Math.min(availableParallelism(), 16));

/** Without `HOME`, the go command keeps no telemetry and starts no process for it. */
export function goEnvironment({ root }: GoToolchain): Record<string, string> {
  return {
    GOROOT: root,
    GOMAXPROCS: cores,
    // Each compiler has as many threads again.
    GOFLAGS: `-p=${Math.min(availableParallelism(), 8)}`,
    CGO_ENABLED: "0",
    GOTOOLCHAIN: "local",
    GOPROXY: "off",
    GOSUMDB: "off",
    GOWORK: "off",
    GOENV: "off",
  };
}
