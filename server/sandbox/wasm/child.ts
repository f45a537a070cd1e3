/**
 * This is the child process that runs one WebAssembly program. The program blocks the main thread, and a second thread
 * watches it.
 */
import { isMainThread, workerData } from "node:worker_threads";
import { GuestIo } from "./guest-io.ts";
import { readJob, type WasmSetup } from "./job.ts";
import { startWatchdog } from "./watchdog.ts";

if (isMainThread) {
  const setup: WasmSetup = JSON.parse(process.argv[2] ?? "");
  const io = new GuestIo(new URL(import.meta.url), setup.limits);
  if (setup.kind === "go") (await import("./wasi.ts")).runWasi(readJob(), io);
  else if (setup.kind === "sql") await (await import("./sql.ts")).runSql(readJob, io);
  else await (await import("./quickjs.ts")).runScript(setup, readJob, io);
} else {
  startWatchdog(workerData);
}
