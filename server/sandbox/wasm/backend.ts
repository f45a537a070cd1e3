import type { SandboxBackend, SandboxSettings } from "../backend.ts";
import { ProgramBuilder } from "../builder.ts";
import { createBuildEnd, createRunEnd } from "../end-events.ts";
import { CannotRunError } from "../errors.ts";
import { GoRecipes } from "../go/recipes.ts";
import { findLack } from "../lacks.ts";
import { type ChosenLanguage, sourceName } from "../languages/choose.ts";
import type { RunContext } from "../live-run.ts";
import { findNodeModules } from "../packages.ts";
import { supervise } from "../process/supervise.ts";
import { launchUnconfined } from "../process/unconfined.ts";
import type { EndEvent, Program } from "../types.ts";
import type { WasmJob, WasmSetup } from "./job.ts";
import { WasmLauncher } from "./launch.ts";

/** Runs each program as WebAssembly, in a child process of its own. */
export class WasmBackend implements SandboxBackend {
  readonly #settings: SandboxSettings;
  readonly #whyNotBubblewrap: string;
  readonly #builder: ProgramBuilder;
  readonly #go: GoRecipes;
  readonly #launcher: WasmLauncher;
  readonly #keepsSpare: boolean;

  constructor(settings: SandboxSettings, whyNotBubblewrap: string, keepsSpare: boolean) {
    const { background, tools, cacheFolder } = settings;
    this.#keepsSpare = keepsSpare;
    this.#launcher = new WasmLauncher(settings.limits);
    background.signal.addEventListener("abort", () => background.start(() => this.#launcher.dropSpare()));
    this.#settings = settings;
    this.#whyNotBubblewrap = whyNotBubblewrap;
    this.#builder = new ProgramBuilder(launchUnconfined, settings.binaries);
    this.#go = new GoRecipes({ tools, cacheFolder, target: "wasm", localModules: true });
  }

  takes({ wasm }: ChosenLanguage): boolean {
    return wasm !== undefined && !(wasm === "go" && this.#settings.hosted);
  }

  async run(program: Program, language: ChosenLanguage, context: RunContext): Promise<EndEvent> {
    const kind = language.wasm;
    if (!kind || !this.takes(language)) throw this.#createRefusal(language);
    if (kind === "go" && program.untrusted) {
      throw new CannotRunError(
        "unavailable",
        "Viewers cannot run edited Go here: only bubblewrap can confine its compiler.",
      );
    }
    const name = sourceName(program, language);
    if (kind !== "go") {
      const job = { name, args: [], code: Buffer.from(program.body), nodeModules: findNodeModules(program) };
      return this.#execute(kind, job, program, context);
    }

    const { build, run } = await this.#go.recipe(program);
    const code = build ? await this.#builder.build(build, context) : Buffer.alloc(0);
    if (!Buffer.isBuffer(code)) return code;
    return this.#execute(kind, { name, args: run.command({ source: "", program: "prog" }), code }, program, context);
  }

  async #execute(kind: WasmSetup["kind"], job: WasmJob, program: Program, context: RunContext): Promise<EndEvent> {
    const { limits, background } = this.#settings;
    context.signal.throwIfAborted();
    const launched = this.#launcher.launch(kind, { ...job, attachments: program.attachments });
    context.emit({ kind: "started" });
    const result = await supervise(launched, limits, context);
    if (this.#keepsSpare && !background.signal.aborted) this.#launcher.keepSpare(kind);
    if ((await launched.report).cause === "build-failed") return createBuildEnd(result);
    return createRunEnd(result, limits, ["memory"], findLack(result.excerpt, program, "wasm", this.#settings));
  }

  #createRefusal({ name, wasm }: ChosenLanguage): CannotRunError {
    const sentences = [
      wasm
        ? "Go is off here: its compiler can only be confined by bubblewrap."
        : `${name} does not run in WebAssembly.`,
      this.#whyNotBubblewrap || "It needs -sandbox bubblewrap.",
      this.#settings.hosted ? "" : "To run it unconfined, start present with -sandbox none.",
    ];
    return new CannotRunError("unavailable", sentences.join(" ").trim());
  }
}
