/** The process that runs one WebAssembly program. The guest holds the main thread, and a second thread watches it. */
import { readFileSync } from "node:fs";
import { isMainThread, workerData } from "node:worker_threads";
import { decodeJob, jobDescriptor, type Setup } from "./job.ts";
import { Terminal } from "./terminal.ts";
import { watch } from "./watchdog.ts";

if (isMainThread) {
  const setup: Setup = JSON.parse(process.argv[2] ?? "");
  const terminal = new Terminal(new URL(import.meta.url), setup.limits);
  const awaitJob = () => decodeJob(readFileSync(jobDescriptor));
  if (setup.kind === "go") (await import("./wasi.ts")).runWasi(awaitJob(), terminal);
  else await (await import("./quickjs.ts")).runScript(setup, awaitJob, terminal);
} else {
  watch(workerData);
}
