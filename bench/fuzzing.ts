/** Fuzzes our own parsers for ten minutes in all. docs/reference/fuzzing.md has the variables that change the run. */
import { randomInt } from "node:crypto";
import { Worker } from "node:worker_threads";
import { fuzzers } from "../test/fuzz/fuzzers.ts";
import { report } from "./support/report.ts";

const seconds = Number(process.env.SECONDS ?? 600);
const seed = Number(process.env.SEED ?? randomInt(2 ** 31));

// An input that never finishes blocks this thread, so a second thread prints that input and stops the process.
const watchdog = new Worker(
  `let timer;
  require("node:worker_threads").parentPort.on("message", (input) => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      require("node:fs").writeSync(2, "With seed ${seed}, this does not end: " + input + "\\n");
      process.kill(process.pid);
    }, 60_000);
  });`,
  { eval: true, execArgv: [] },
);
const onCase = (input: unknown) => watchdog.postMessage(JSON.stringify(input));

const chosen = fuzzers.filter(([name]) => new RegExp(process.env.ONLY ?? "").test(name));
const totalWeight = chosen.reduce((sum, [, , weight]) => sum + weight, 0);
for (const [name, fuzzer, weight] of chosen) {
  const interruptAfterTimeLimit = (seconds * 1000 * weight) / totalWeight;
  const before = process.cpuUsage();
  const { cases, failure } = await fuzzer({ seed, numRuns: 2 ** 31, interruptAfterTimeLimit, onCase });
  const used = `${(process.cpuUsage(before).user / 1e6).toFixed(0)} s of CPU`;
  report(`${name}: failures`, failure ? 1 : 0, "", { atMost: 0 }, `${cases} cases, ${used}, seed ${seed}`);
  if (failure) console.log(failure);
}
await watchdog.terminate();
