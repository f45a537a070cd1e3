import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { buildEnding } from "./endings.ts";
import type { Build } from "./languages/recipe.ts";
import { buildLimits } from "./limits.ts";
import type { RunContext } from "./live-run.ts";
import { supervise } from "./process/supervise.ts";
import type { Launcher } from "./process/task.ts";
import type { EndEvent } from "./types.ts";

/** Builds programs, and keeps them. They are kept in memory, so that even a killed server leaves none behind. */
export class Builder {
  readonly #launch: Launcher;
  readonly #products: LRUCache<string, Buffer>;
  /** Many snippets fail to build on purpose, and a talk is opened many times. */
  readonly #failedPrebuilds = new LRUCache<string, true>({ max: 1000 });

  constructor(launch: Launcher, cacheBytes: number) {
    this.#launch = launch;
    this.#products = new LRUCache({ maxSize: cacheBytes, sizeCalculation: (product) => product.length + 1024 });
  }

  async prebuild(build: Build, signal: AbortSignal): Promise<void> {
    const key = keyOf(build);
    if (this.#failedPrebuilds.has(key)) return;
    const product = await this.build(build, { signal, emit: () => undefined }, true);
    if (!Buffer.isBuffer(product)) this.#failedPrebuilds.set(key, true);
  }

  /** The built program, or the end of the run. */
  async build(build: Build, context: RunContext, background = false): Promise<Buffer | EndEvent> {
    const key = keyOf(build);
    const cached = this.#products.get(key);
    if (cached) return cached;

    context.emit({ kind: "building" });
    const step = (await build.prepare?.(context.signal, background)) ?? build.step;
    const launched = await this.#launch({ ...step, limits: buildLimits, background });
    const result = await supervise(launched, buildLimits, {
      signal: context.signal,
      emit: (event) => context.emit("text" in event ? { kind: "stderr", text: tidy(event.text) } : event),
    });
    if (!result.product || result.limit) return buildEnding(result, build.hint?.(result.excerpt));
    this.#products.set(key, result.product);
    return result.product;
  }
}

function keyOf({ step, fingerprint }: Build): string {
  const command = step.command({ source: "", program: step.program?.name ?? "" });
  const inputs = [command, [...step.files], step.env, step.reads, fingerprint];
  return createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
}

/** Go heads its messages with a package name that the snippet's author never wrote. */
function tidy(output: string): string {
  return output.replace(/^# command-line-arguments.*\n/gm, "");
}
