import type { SandboxBackend, SandboxSettings } from "./backend.ts";
import { ProgramBuilder } from "./builder.ts";
import { createRunEnd } from "./end-events.ts";
import { GoBuildCache } from "./go/build-cache.ts";
import { GoRecipes } from "./go/recipes.ts";
import { findLack } from "./lacks.ts";
import type { ChosenLanguage } from "./languages/choose.ts";
import { createTableRecipe, type Recipe, type TaskSpec } from "./languages/recipe.ts";
import { go } from "./languages/table.ts";
import type { RunContext } from "./live-run.ts";
import { supervise } from "./process/supervise.ts";
import type { SandboxTask, TaskLauncher } from "./process/task.ts";
import type { EndEvent, Program } from "./types.ts";

/** Runs programs with the machine's toolchains: under bubblewrap, or unconfined. */
export class NativeBackend implements SandboxBackend {
  readonly #settings: SandboxSettings;
  readonly #launch: TaskLauncher;
  readonly #confined: boolean;
  readonly #builder: ProgramBuilder;
  readonly #go: GoRecipes;

  constructor(settings: SandboxSettings, launch: TaskLauncher, confined: boolean) {
    const { tools, hosted, cacheFolder, background } = settings;
    const log = (message: string) => background.log(message);
    this.#settings = settings;
    this.#launch = launch;
    this.#confined = confined;
    this.#builder = new ProgramBuilder(launch, settings.binaries);
    this.#go = new GoRecipes({
      tools,
      cacheFolder,
      target: "native",
      localModules: !hosted,
      createCache: confined ? (toolchain) => new GoBuildCache(cacheFolder, toolchain, launch, log) : undefined,
    });
  }

  takes(): boolean {
    return true;
  }

  async run(program: Program, language: ChosenLanguage, context: RunContext): Promise<EndEvent> {
    const { limits } = this.#settings;
    if (!this.#confined) {
      context.emit({ kind: "unconfined", text: "There is no sandbox: this runs with your files and your network." });
    }
    const { build, scripts = [], run } = await this.#recipe(program, language);
    const task = this.#task(run, program, context);
    if (build?.task.program) {
      const content = await this.#builder.build(build, context);
      if (!Buffer.isBuffer(content)) return content;
      task.program = { name: build.task.program.name, content };
    }
    for (const [name, script] of scripts) {
      const content = await this.#builder.build(script, context);
      if (!Buffer.isBuffer(content)) return content;
      task.attachments = new Map([...(task.attachments ?? []), [name, content]]);
    }
    context.signal.throwIfAborted();
    const launched = await this.#launch(task);
    context.emit({ kind: "started" });
    const result = await supervise(launched, limits, context);
    const lack = findLack(result.excerpt, program, this.#confined ? "bubblewrap" : "none", this.#settings);
    return createRunEnd(result, limits, this.#confined ? ["memory", "tasks", "disk"] : ["memory"], lack);
  }

  async prebuild(program: Program, language: ChosenLanguage, signal: AbortSignal): Promise<void> {
    // A compiler can run code too, so nothing is built unconfined until the user asks for it.
    if (!this.#confined) return;
    const { build, scripts } = await this.#recipe(program, language);
    for (const each of build ? [build] : (scripts?.values() ?? [])) await this.#builder.prebuild(each, signal);
  }

  warmUp(signal: AbortSignal): Promise<void> {
    return this.#go.warmUp(signal);
  }

  #recipe(program: Program, language: ChosenLanguage): Promise<Recipe> {
    if (language === go) return this.#go.recipe(program);
    return createTableRecipe(program, language, this.#settings.tools, this.#confined);
  }

  #task(spec: TaskSpec, program: Program, context: RunContext): SandboxTask {
    const { limits, permissions, hosted, tools } = this.#settings;
    const talkFolder = permissions.files ? program.folders?.document : undefined;
    if (!this.#confined) {
      const { PATH = "", LANG = "C.UTF-8" } = tools.environment;
      return { ...spec, limits, talkFolder, env: { ...spec.env, HOME: tools.home, PATH, LANG } };
    }
    const env = { HOME: "/tmp", USER: "present", LANG: "C.UTF-8", ...spec.env };
    // With -play-net the program is on the machine's network, where its ports can be reached directly.
    const watchPorts = !hosted && !permissions.net;
    const ports = watchPorts ? { forward: permissions.ports === true, emit: context.emit.bind(context) } : undefined;
    return { ...spec, env, limits, talkFolder, ports, network: permissions.net };
  }
}
