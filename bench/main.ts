import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const folder = fileURLToPath(new URL(".", import.meta.url));
const known = readdirSync(folder)
  .filter((name) => name.endsWith(".ts") && name !== "main.ts")
  .map((name) => name.slice(0, -".ts".length));
const asked = process.argv.slice(2);

if (asked.some((name) => !known.includes(name))) {
  console.error(`usage: npm run bench [-- ${known.join(" ")}]`);
  process.exit(2);
}
// Each has a process of its own, so that none warms or weighs on the next.
for (const name of asked.length > 0 ? asked : known) {
  console.log(`\n# ${name}\n`);
  const { status } = spawnSync(process.execPath, [...process.execArgv, `${folder}${name}.ts`], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
