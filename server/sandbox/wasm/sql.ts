import { decodeAttachments } from "../attachments.ts";
import { loadSqlite } from "../languages/sqlite.ts";
import type { GuestIo } from "./guest-io.ts";
import type { WasmJob } from "./job.ts";

/** Runs SQL in SQLite, which is itself WebAssembly. */
export async function runSql(awaitJob: () => WasmJob, io: GuestIo): Promise<never> {
  const run = await loadSqlite();
  const job = awaitJob();
  const write = (stream: string, text: string) => io.write(stream === "stderr" ? 2 : 1, text);
  io.exit(run({ name: job.name, program: job.code.toString(), files: [...decodeAttachments(job)], write }));
}
