/** Of the snippets that work unconfined with no network, how many work in each sandbox: `tsx bench/snippets.ts FOLDER`. */
import { createSandbox, type Program, type Sandbox } from "../server/sandbox/index.ts";
import { succeedsUnconfined } from "./snippets/baseline.ts";
import { findSnippets } from "./snippets/corpus.ts";

const targets = { bubblewrap: 98, wasm: 95 } as const;
/** Most snippets that take long are asleep. */
const atOnce = 4;

async function mapAtOnce<Item, Result>(items: Item[], work: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  const queue = items.entries();
  const worker = async () => {
    for (const [index, item] of queue) results[index] = await work(item);
  };
  await Promise.all(Array.from({ length: atOnce }, worker));
  return results;
}

/** Why the program did not exit with 0, if it did not. */
async function failureOf(sandbox: Sandbox, program: Program): Promise<string | undefined> {
  const run = sandbox.run(program);
  run.endInput();
  let errors = "";
  for await (const event of run) {
    if (event.kind === "stderr") errors += event.text;
    if (event.kind !== "end" || event.status === 0) continue;
    return [event.message, errors.trim().split("\n", 1)[0]].filter(Boolean).join(": ");
  }
  return undefined;
}

const folder = process.argv[2];
if (!folder) {
  console.error("usage: tsx bench/snippets.ts FOLDER");
  process.exit(2);
}
const snippets = await findSnippets(folder);
const succeeded = await mapAtOnce(snippets, ({ program }) => succeedsUnconfined(program));
const working = snippets.filter((_, index) => succeeded[index]);
console.log(`${snippets.length} snippets, of which ${working.length} exit with 0 unconfined and with no network`);

for (const backend of ["bubblewrap", "wasm"] as const) {
  const sandbox = createSandbox({ backend, limits: { wallSeconds: 60 }, log: console.error });
  const failures = await mapAtOnce(working, ({ program }) => failureOf(sandbox, program));
  await sandbox.close();
  const passed = failures.filter((failure) => !failure).length;
  const share = (100 * passed) / working.length;
  console.log(`\n${backend}: ${passed} of ${working.length}, ${share.toFixed(1)}% (target ${targets[backend]}%)`);
  for (const [index, failure] of failures.entries()) if (failure) console.log(`  ${working[index]?.file}: ${failure}`);
  if (!(share >= targets[backend])) process.exitCode = 1;
}
