/** The process that runs one WebAssembly program. The guest holds the main thread, and a second thread watches it. */
import { readFileSync } from "node:fs";
import { isMainThread, workerData } from "node:worker_threads";
import { codeDescriptor, type Job } from "./job.ts";
import { Terminal } from "./terminal.ts";
import { watch } from "./watchdog.ts";

if (isMainThread) {
  const job: Job = JSON.parse(process.argv[2] ?? "");
  const terminal = new Terminal(new URL(import.meta.url), job.limits);
  const code = readFileSync(codeDescriptor);
  if (job.kind === "go") (await import("./wasi.ts")).runWasi(code, job, terminal);
  else await (await import("./quickjs.ts")).runScript(code.toString(), job, terminal);
} else {
  watch(workerData);
}
