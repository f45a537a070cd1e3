/** This is the command that runs SQL: `node sqlite.js SOURCE FILE…`. The files are named from the source's folder. */

import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { loadSqlite } from "./sqlite.ts";

const [source = "", ...names] = process.argv.slice(2);
const run = await loadSqlite();
process.exitCode = run({
  name: basename(source),
  program: readFileSync(source, "utf8"),
  files: names.map((name) => [name, readFileSync(join(dirname(source), name))]),
  write: (stream, text) => process[stream].write(text),
});
