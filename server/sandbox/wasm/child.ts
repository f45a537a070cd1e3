/**
 * This is the child process that runs one WebAssembly program. The program blocks the main thread, and a second thread
 * watches it.
 */
import { readFileSync } from "node:fs";
import { isMainThread, workerData } from "node:worker_threads";
import { GuestIo } from "./guest-io.ts";
import { decodeJob, jobDescriptor, type WasmSetup } from "./job.ts";
import { startWatchdog } from "./watchdog.ts";

if (isMainThread) {
  const setup: WasmSetup = JSON.parse(process.argv[2] ?? "");
  const io = new GuestIo(new URL(import.meta.url), setup.limits);
  const awaitJob = () => decodeJob(readFileSync(jobDescriptor));
  if (setup.kind === "go") (await import("./wasi.ts")).runWasi(awaitJob(), io);
  else await (await import("./quickjs.ts")).runScript(setup, awaitJob, io);
} else {
  startWatchdog(workerData);
}
