/** Compares the installed size of the packed package, as `du` reports it, with that of Marp CLI. */
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { marpModules } from "./support/marp.ts";
import { report } from "./support/report.ts";
import { withTempFolder } from "./support/temp-folder.ts";

const run = (command: string, ...args: string[]) => execFileSync(command, args, { encoding: "utf8" }).trim();
const megabytes = (folder: string) => Number.parseInt(run("du", "-sm", folder), 10);

await withTempFolder({}, async (folder) => {
  const packed = run("npm", "pack", "--silent", "--pack-destination", folder).split("\n").at(-1) ?? "";
  run("npm", "install", "--silent", "--prefix", folder, join(folder, packed));
  const [ours, marp] = [megabytes(join(folder, "node_modules")), megabytes(marpModules())];
  report("Installed size, with the browser's runtimes", ours, " MB", { atMost: 80 });
  report("Installed size, to Marp CLI", ours / marp, "×", { atMost: 1 }, `${ours} MB to ${marp} MB`);
});
