import { type ChildProcess, spawn } from "node:child_process";
import { Socket } from "node:net";
import { packageFile } from "../../package-files.ts";
import type { Limits } from "../limits.ts";
import { pipeOf, statusOf } from "../process/children.ts";
import type { Launched } from "../process/task.ts";
import {
  controlDescriptor,
  encodeJob,
  type Job,
  jobDescriptor,
  type Report,
  type Setup,
  wasmPageBytes,
} from "./job.ts";

interface Child {
  kind: Setup["kind"];
  process: ChildProcess;
  report: Promise<Report>;
}

/** Gives each job a process that has run nothing else. Starting one takes longer than most snippets do. */
export class WasmLauncher {
  readonly #limits: Limits;
  #spare?: Child;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  launch(kind: Setup["kind"], job: Job): Launched & { report: Promise<Report> } {
    const { process: child, report } = this.#takeSpare(kind) ?? this.#start(kind);
    pipeOf(child, jobDescriptor).end(encodeJob(job)).resume();
    const exit = report.then(({ status, cause }) => ({ status, limit: cause === "build-failed" ? undefined : cause }));
    const streams = { stdin: pipeOf(child, 0), stdout: pipeOf(child, 1), stderr: pipeOf(child, 2) };
    return { ...streams, exit, report, kill: () => child.kill("SIGKILL") };
  }

  /** Gets a process ready for the next job, in place of any that waits for another kind. */
  keepSpare(kind: Setup["kind"]): void {
    if (this.#spare?.kind === kind) return;
    void this.dropSpare();
    const spare = this.#start(kind);
    this.#spare = spare;
    holdOpen(spare.process, false);
    spare.process.on("exit", () => {
      if (this.#spare === spare) this.#spare = undefined;
    });
  }

  async dropSpare(): Promise<void> {
    const spare = this.#spare && this.#takeSpare(this.#spare.kind);
    spare?.process.kill("SIGKILL");
    await spare?.report;
  }

  #takeSpare(kind: Setup["kind"]): Child | undefined {
    const spare = this.#spare;
    if (spare?.kind !== kind) return undefined;
    this.#spare = undefined;
    holdOpen(spare.process, true);
    return spare;
  }

  #start(kind: Setup["kind"]): Child {
    const setup: Setup = { kind, limits: this.#limits };
    const pages = Math.floor(this.#limits.memoryBytes / wasmPageBytes);
    const flags = [`--wasm-max-mem-pages=${pages}`, "--stack-size=4000", "--no-warnings"];
    const child = spawn(process.execPath, [...flags, packageFile("dist", "wasm-child.js"), JSON.stringify(setup)], {
      env: {},
      stdio: ["pipe", "pipe", "pipe", "pipe", "pipe"],
      windowsHide: true,
    });
    let said = "";
    const report = statusOf(child, "close").then((status): Report => {
      const line = /^.*\n/.exec(said)?.[0];
      return line ? JSON.parse(line) : { status };
    });
    pipeOf(child, controlDescriptor).on("data", (chunk) => {
      said += chunk;
    });
    return { kind, process: child, report };
  }
}

/** A spare must not keep the server from exiting. */
function holdOpen(child: ChildProcess, hold: boolean): void {
  for (const handle of [child, ...child.stdio.filter((stream) => stream instanceof Socket)]) {
    if (hold) handle.ref();
    else handle.unref();
  }
}
