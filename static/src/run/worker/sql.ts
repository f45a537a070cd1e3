// This worker runs one SQL program in SQLite.
import { startSqlite } from "../../../../server/data/sql.ts";
import { servePage } from "./program-io.ts";

servePage(async ({ "sqlite.wasm": wasm = new Uint8Array() }) => {
  const run = await startSqlite(wasm);
  return async (io) => {
    const { name, program, files } = io.job;
    io.end(run({ name, program, files: Object.entries(files), write: (stream, text) => io.write(stream, text) }));
    return false;
  };
});
