import type { Backend, Settings } from "./backend.ts";
import { Builder } from "./builder.ts";
import { runEnding } from "./endings.ts";
import { GoBuildCache } from "./go/build-cache.ts";
import { GoRecipes } from "./go/recipes.ts";
import { permissionHint } from "./hints.ts";
import type { ChosenLanguage } from "./languages/choose.ts";
import { type Recipe, rowRecipe, type Step } from "./languages/recipe.ts";
import { go } from "./languages/table.ts";
import type { RunContext } from "./live-run.ts";
import { supervise } from "./process/supervise.ts";
import type { Launcher, Task } from "./process/task.ts";
import type { EndEvent, Program } from "./types.ts";

/** Runs programs with the machine's toolchains: under bubblewrap, or unconfined. */
export class NativeBackend implements Backend {
  readonly #settings: Settings;
  readonly #launch: Launcher;
  readonly #confined: boolean;
  readonly #builder: Builder;
  readonly #go: GoRecipes;

  constructor(settings: Settings, launch: Launcher, confined: boolean) {
    const { tools, hosted, cacheFolder, background } = settings;
    const log = (message: string) => background.log(message);
    this.#settings = settings;
    this.#launch = launch;
    this.#confined = confined;
    this.#builder = new Builder(launch, settings.binaryCacheBytes);
    this.#go = new GoRecipes({
      tools,
      cacheFolder,
      target: "native",
      localModules: !hosted,
      makeCache: confined ? (toolchain) => new GoBuildCache(cacheFolder, toolchain, launch, log) : undefined,
    });
  }

  async run(program: Program, language: ChosenLanguage, context: RunContext): Promise<EndEvent> {
    const { limits, permissions, hosted } = this.#settings;
    if (!this.#confined) {
      context.emit({ kind: "unconfined", text: "There is no sandbox: this runs with your files and your network." });
    }
    const { build, run } = await this.#recipe(program, language);
    const task = this.#task(run, program, context);
    if (build?.step.program) {
      const content = await this.#builder.build(build, context);
      if (!Buffer.isBuffer(content)) return content;
      task.program = { name: build.step.program.name, content };
    }
    context.signal.throwIfAborted();
    const launched = await this.#launch(task);
    context.emit({ kind: "started" });
    const result = await supervise(launched, limits, context);
    if (!this.#confined) return runEnding(result, limits, ["memory"]);
    const hint = hosted ? undefined : permissionHint(result.excerpt, permissions);
    return runEnding(result, limits, ["memory", "tasks", "disk"], hint);
  }

  async prebuild(program: Program, language: ChosenLanguage, signal: AbortSignal): Promise<void> {
    // Compiling is running, and nothing runs unconfined unasked.
    if (!this.#confined) return;
    const { build } = await this.#recipe(program, language);
    if (build) await this.#builder.prebuild(build, signal);
  }

  warmUp(signal: AbortSignal): Promise<void> {
    return this.#go.warmUp(signal);
  }

  #recipe(program: Program, language: ChosenLanguage): Promise<Recipe> {
    if (language === go) return this.#go.recipe(program);
    return rowRecipe(program, language, this.#settings.tools, this.#confined);
  }

  #task(step: Step, program: Program, context: RunContext): Task {
    const { limits, permissions, hosted, tools } = this.#settings;
    const talkFolder = permissions.files ? program.folders?.document : undefined;
    if (!this.#confined) {
      const { PATH = "", LANG = "C.UTF-8" } = tools.environment;
      return { ...step, limits, talkFolder, env: { ...step.env, HOME: tools.home, PATH, LANG } };
    }
    const env = { HOME: "/tmp", USER: "present", LANG: "C.UTF-8", ...step.env };
    // On the machine's network, a port is within reach as it is.
    const watchPorts = !hosted && !permissions.net;
    const ports = watchPorts ? { forward: permissions.ports === true, tell: context.emit.bind(context) } : undefined;
    return { ...step, env, limits, talkFolder, ports, network: permissions.net };
  }
}
