import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { BinaryCache } from "./binary-cache.ts";
import { createBuildEnd } from "./end-events.ts";
import type { BuildRecipe } from "./languages/recipe.ts";
import { buildLimits } from "./limits.ts";
import type { RunContext } from "./live-run.ts";
import { supervise } from "./process/supervise.ts";
import type { TaskLauncher } from "./process/task.ts";
import type { EndEvent } from "./types.ts";

/** Builds programs, unless their binaries are in the cache. */
export class ProgramBuilder {
  readonly #launch: TaskLauncher;
  readonly #binaries: BinaryCache;
  /**
   * Failed prebuilds are not retried, because many snippets fail to build on purpose and a talk is opened many times.
   */
  readonly #failedPrebuilds = new LRUCache<string, true>({ max: 1000 });

  constructor(launch: TaskLauncher, binaries: BinaryCache) {
    this.#launch = launch;
    this.#binaries = binaries;
  }

  async prebuild(build: BuildRecipe, signal: AbortSignal): Promise<void> {
    const key = cacheKey(build);
    if (this.#binaries.has(key) || this.#failedPrebuilds.has(key)) return;
    const binary = await this.build(build, { signal, emit: () => undefined }, true);
    if (!Buffer.isBuffer(binary)) this.#failedPrebuilds.set(key, true);
  }

  /** Returns the built program, or the run's `end` event if the build fails. */
  async build(build: BuildRecipe, context: RunContext, background = false): Promise<Buffer | EndEvent> {
    const key = cacheKey(build);
    const cached = this.#binaries.get(key);
    if (cached) return cached;

    context.emit({ kind: "building" });
    const task = (await build.prepare?.(context.signal, background)) ?? build.task;
    const launched = await this.#launch({ ...task, limits: buildLimits, background });
    const result = await supervise(launched, buildLimits, {
      signal: context.signal,
      emit: (event) => context.emit("text" in event ? { kind: "stderr", text: stripGoHeading(event.text) } : event),
    });
    if (!result.binary || result.limit) return createBuildEnd(result, build.hint?.(result.excerpt));
    this.#binaries.set(key, result.binary);
    return result.binary;
  }
}

function cacheKey({ task, extraCacheKey }: BuildRecipe): string {
  const command = task.command({ source: "", program: task.program?.name ?? "" });
  const inputs = [command, [...task.files], task.env, task.reads, extraCacheKey];
  const hash = createHash("sha256").update(JSON.stringify(inputs));
  for (const [name, bytes] of task.attachments ?? []) hash.update(JSON.stringify([name, bytes.length])).update(bytes);
  return hash.digest("hex");
}

/** Removes the heading of Go's messages, which names a package that the snippet's author never wrote. */
function stripGoHeading(output: string): string {
  return output.replace(/^# command-line-arguments.*\n/gm, "");
}
