/** The median time from a request to its first output, without HTTP: `tsx bench/snippets/first-output.ts`. */
import { setTimeout } from "node:timers/promises";
import { createSandbox, type Program, type Sandbox } from "../../server/sandbox/index.ts";

const rounds = 15;
/** A presenter does not click again at once, and a sandbox may use the pause. */
const pauseMilliseconds = 400;

const go = (word: number) => ({ body: `package main\nimport "fmt"\nfunc main() { fmt.Println(${word}) }\n` });
const programs: Record<string, () => Program> = {
  "Go, edited": () => go(Math.random()),
  "Go, unchanged": () => go(1),
  JavaScript: () => ({ lang: "js", body: "console.log(1)" }),
  "TypeScript, edited": () => ({ lang: "ts", body: `console.log(${Math.random()} as number)` }),
  Python: () => ({ lang: "py", body: "print(1)" }),
  Shell: () => ({ lang: "sh", body: "echo 1" }),
};

async function firstOutput(sandbox: Sandbox, program: Program): Promise<number | undefined> {
  const began = performance.now();
  let time: number | undefined;
  for await (const { kind } of sandbox.run(program)) if (kind === "stdout") time ??= performance.now() - began;
  return time;
}

async function median(sandbox: Sandbox, make: () => Program): Promise<number | undefined> {
  // This one fills the caches.
  if ((await firstOutput(sandbox, make())) === undefined) return undefined;
  const times: number[] = [];
  while (times.length < rounds) {
    await setTimeout(pauseMilliseconds);
    times.push((await firstOutput(sandbox, make())) ?? Number.POSITIVE_INFINITY);
  }
  return times.sort((first, second) => first - second)[rounds >> 1];
}

const table: Record<string, Record<string, number>> = {};
for (const backend of ["bubblewrap", "wasm", "none"] as const) {
  const sandbox = createSandbox({ backend, warmUpAfterSeconds: 3600 });
  for (const [name, make] of Object.entries(programs)) {
    const time = await median(sandbox, make);
    if (time !== undefined) table[name] = { ...table[name], [backend]: Math.round(time) };
  }
  await sandbox.close();
}
console.table(table);
