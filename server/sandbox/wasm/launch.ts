import { type ChildProcess, spawn } from "node:child_process";
import { Socket } from "node:net";
import { packageFile } from "../../util/package-files.ts";
import type { RunLimits } from "../limits.ts";
import { pipeOf, waitForStatus } from "../process/children.ts";
import type { LaunchedProcess } from "../process/task.ts";
import {
  type ExitReport,
  encodeJob,
  jobDescriptor,
  parentDescriptor,
  reportDescriptor,
  WASM_PAGE_BYTES,
  type WasmJob,
  type WasmSetup,
} from "./job.ts";

interface WasmChild {
  kind: WasmSetup["kind"];
  process: ChildProcess;
  report: Promise<ExitReport>;
}

/**
 * Gives each job a fresh child process. It can keep a spare one ready, because starting a process takes longer than
 * most snippets run.
 */
export class WasmLauncher {
  readonly #limits: RunLimits;
  #spare?: WasmChild;

  constructor(limits: RunLimits) {
    this.#limits = limits;
  }

  launch(kind: WasmSetup["kind"], job: WasmJob): LaunchedProcess & { report: Promise<ExitReport> } {
    const { process: child, report } = this.#takeSpare(kind) ?? this.#start(kind);
    pipeOf(child, jobDescriptor).end(encodeJob(job)).resume();
    const exit = report.then(({ status, cause }) => ({ status, limit: cause === "build-failed" ? undefined : cause }));
    const streams = { stdin: pipeOf(child, 0), stdout: pipeOf(child, 1), stderr: pipeOf(child, 2) };
    return { ...streams, exit, report, kill: () => child.kill("SIGKILL") };
  }

  /** Starts a spare process for the next job, replacing any spare of another kind. */
  keepSpare(kind: WasmSetup["kind"]): void {
    if (this.#spare?.kind === kind) return;
    void this.dropSpare();
    const spare = this.#start(kind);
    this.#spare = spare;
    setKeepAlive(spare.process, false);
    spare.process.on("exit", () => {
      if (this.#spare === spare) this.#spare = undefined;
    });
  }

  async dropSpare(): Promise<void> {
    const spare = this.#spare && this.#takeSpare(this.#spare.kind);
    spare?.process.kill("SIGKILL");
    await spare?.report;
  }

  #takeSpare(kind: WasmSetup["kind"]): WasmChild | undefined {
    const spare = this.#spare;
    if (spare?.kind !== kind) return undefined;
    this.#spare = undefined;
    setKeepAlive(spare.process, true);
    return spare;
  }

  #start(kind: WasmSetup["kind"]): WasmChild {
    const setup: WasmSetup = { kind, limits: this.#limits };
    const pages = Math.floor(this.#limits.memoryBytes / WASM_PAGE_BYTES);
    const flags = [`--wasm-max-mem-pages=${pages}`, "--stack-size=4000", "--no-warnings"];
    const child = spawn(process.execPath, [...flags, packageFile("dist", "wasm-child.js"), JSON.stringify(setup)], {
      env: {},
      stdio: Array<"pipe">(parentDescriptor + 1).fill("pipe"),
      windowsHide: true,
    });
    pipeOf(child, parentDescriptor).resume();
    let received = "";
    const report = waitForStatus(child, "close").then((status): ExitReport => {
      const line = /^.*\n/.exec(received)?.[0];
      return line ? JSON.parse(line) : { status };
    });
    pipeOf(child, reportDescriptor).on("data", (chunk) => {
      received += chunk;
    });
    return { kind, process: child, report };
  }
}

/** Sets whether a child keeps the server's event loop alive, which a spare must not. */
function setKeepAlive(child: ChildProcess, keepAlive: boolean): void {
  for (const handle of [child, ...child.stdio.filter((stream) => stream instanceof Socket)]) {
    if (keepAlive) handle.ref();
    else handle.unref();
  }
}
