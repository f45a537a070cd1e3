/** Runs the benchmarks that are named on the command line, or all of them. Each is a file in this folder. */
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL(".", import.meta.url));
const known = readdirSync(folder)
  .filter((name) => name.endsWith(".ts") && name !== "main.ts")
  .map((name) => name.slice(0, -".ts".length));
const requested = process.argv.slice(2);

if (requested.some((name) => !known.includes(name))) {
  console.error(`usage: npm run bench [-- ${known.join(" ")}]`);
  process.exit(2);
}
// Each benchmark gets its own process, so that it neither warms up nor slows down the next.
for (const name of requested.length > 0 ? requested : known) {
  console.log(`\n# ${name}\n`);
  const { status } = spawnSync(process.execPath, [...process.execArgv, `${folder}${name}.ts`], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
