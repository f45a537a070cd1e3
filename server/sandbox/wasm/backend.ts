import { spawn } from "node:child_process";
import { packageFile } from "../../package-files.ts";
import type { Backend, Settings } from "../backend.ts";
import { Builder } from "../builder.ts";
import { buildEnding, runEnding } from "../endings.ts";
import { Refusal } from "../errors.ts";
import { GoRecipes } from "../go/recipes.ts";
import { wasmHint } from "../hints.ts";
import { type ChosenLanguage, sourceName } from "../languages/choose.ts";
import type { RunContext } from "../live-run.ts";
import { pipeOf, statusOf } from "../process/children.ts";
import { supervise } from "../process/supervise.ts";
import { launchUnconfined } from "../process/unconfined.ts";
import type { EndEvent, Program } from "../types.ts";
import { codeDescriptor, controlDescriptor, type Job, wasmPageBytes } from "./job.ts";

/** Runs each program as WebAssembly, in a child process of its own. */
export class WasmBackend implements Backend {
  readonly #settings: Settings;
  readonly #whyNotBubblewrap: string;
  readonly #builder: Builder;
  readonly #go: GoRecipes;

  constructor(settings: Settings, whyNotBubblewrap: string) {
    this.#settings = settings;
    this.#whyNotBubblewrap = whyNotBubblewrap;
    this.#builder = new Builder(launchUnconfined, settings.binaryCacheBytes);
    this.#go = new GoRecipes({ tools: settings.tools, target: "wasm", localModules: false });
  }

  async run(program: Program, language: ChosenLanguage, context: RunContext): Promise<EndEvent> {
    const { limits, hosted } = this.#settings;
    const kind = language.wasm;
    if (!kind || (kind === "go" && hosted)) throw this.#refusal(language);
    const job: Job = { kind, name: sourceName(program, language), args: [], limits };
    if (kind !== "go") return this.#execute(job, program.body, context);

    const { build, run } = await this.#go.recipe(program);
    const code = build ? await this.#builder.build(build, context) : Buffer.alloc(0);
    if (!Buffer.isBuffer(code)) return code;
    return this.#execute({ ...job, args: run.command({ source: "", program: "prog" }) }, code, context);
  }

  async #execute(job: Job, code: string | Buffer, context: RunContext): Promise<EndEvent> {
    context.signal.throwIfAborted();
    const pages = Math.floor(job.limits.memoryBytes / wasmPageBytes);
    const flags = [`--wasm-max-mem-pages=${pages}`, "--stack-size=4000", "--no-warnings"];
    const child = spawn(process.execPath, [...flags, packageFile("dist", "wasm-child.js"), JSON.stringify(job)], {
      env: {},
      stdio: ["pipe", "pipe", "pipe", "pipe", "pipe"],
      windowsHide: true,
    });
    let report = "";
    const exit = statusOf(child, "close").then((status) => ({
      status,
      limit: (["memory", "cpu"] as const).find((limit) => report.startsWith(limit)),
    }));
    pipeOf(child, codeDescriptor).end(code).resume();
    pipeOf(child, controlDescriptor).on("data", (chunk) => {
      report += chunk;
    });
    context.emit({ kind: "started" });
    const streams = { stdin: pipeOf(child, 0), stdout: pipeOf(child, 1), stderr: pipeOf(child, 2) };
    const result = await supervise({ ...streams, exit, kill: () => child.kill("SIGKILL") }, job.limits, context);
    if (report === "build-failed") return buildEnding(result);
    return runEnding(result, job.limits, ["memory"], this.#settings.hosted ? undefined : wasmHint(result.excerpt));
  }

  #refusal({ name, wasm }: ChosenLanguage): Refusal {
    const sentences = [
      wasm
        ? "Go is off here: its compiler can only be confined by bubblewrap."
        : `${name} does not run in WebAssembly.`,
      this.#whyNotBubblewrap || "It needs -sandbox bubblewrap.",
      this.#settings.hosted ? "" : "To run it unconfined, start present with -sandbox none.",
    ];
    return new Refusal("unavailable", sentences.join(" ").trim());
  }
}
