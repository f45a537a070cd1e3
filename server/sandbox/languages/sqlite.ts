import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { startSqlite } from "../../data/sql.ts";
import type { PackedRuntime } from "../../protocol/runtimes.ts";
import { packageFile } from "../../util/package-files.ts";

/** Starts SQLite in this process. Its WebAssembly is taken from the browsers' runtime, so that it is installed once. */
export async function loadSqlite(): ReturnType<typeof startSqlite> {
  const folder = ["dist", "static", "runtimes"];
  const script = readdirSync(packageFile(...folder)).find((name) => name.startsWith("sql-")) ?? "sql.js";
  const self: { presentSql?: PackedRuntime } = {};
  Object.assign(globalThis, { self });
  await import(pathToFileURL(packageFile(...folder, script)).href);
  return startSqlite(gunzipSync(Buffer.from(self.presentSql?.wasm ?? "", "base64")));
}
