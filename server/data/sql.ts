// This runs SQL snippets, in the browser's worker and in the server's sandbox alike.
/// <reference path="./packages.d.ts" />
import initialize, { type Database, type Sqlite, type SqlValue, type Statement } from "sql.js/dist/sql-wasm-browser.js";
import { readSqlHarness } from "../protocol/exercises/sql.ts";
import { DataError } from "./data-error.ts";
import { countRows, formatResult, MAX_SHOWN_ROWS } from "./format-result.ts";
import { checkSql } from "./sql-check.ts";
import { readTokens } from "./sql-errors.ts";
import { importCsv, type NamedFile, openDatabase } from "./sql-files.ts";
import { forEachStatement } from "./sql-statements.ts";

export interface SqlJob {
  name: string;
  program: string;
  /** The `-with` files, in the order in which the author named them. */
  files: NamedFile[];
  write(stream: "stdout" | "stderr", text: string): void;
}

/** Counting stops here, so that a query with no end still shows its first rows. */
const MAX_COUNTED_ROWS = 1_000_000;

function runQuery(statement: Statement): string {
  const rows: SqlValue[][] = [];
  let count = 0;
  while (count <= MAX_COUNTED_ROWS && statement.step()) {
    if (count++ < MAX_SHOWN_ROWS) rows.push(statement.get(null, { useBigInt: true }));
  }
  const isCut = count > MAX_COUNTED_ROWS;
  return formatResult(statement.getColumnNames(), rows, isCut ? MAX_COUNTED_ROWS : count, isCut);
}

/** Returns the keyword that says what a statement does. After `WITH`, it is the first such outside of brackets. */
function findVerb(sql: string): string {
  let depth: number | undefined;
  for (const [token] of readTokens(sql)) {
    const word = token.toLowerCase();
    if (depth === undefined ? word !== "with" : depth === 0 && /^(insert|replace|update|delete)$/.test(word))
      return word;
    depth = (depth ?? 0) + Number(word === "(") - Number(word === ")");
  }
  return "";
}

function runProgram(database: Database, { name, program, write }: SqlJob): void {
  // Most inserts only prepare for what follows, so they are reported only if nothing else is after them.
  let inserted: number | undefined;
  forEachStatement(database, name, program, (statement) => {
    if (statement.getColumnNames().length > 0) {
      inserted = undefined;
      return write("stdout", runQuery(statement));
    }
    while (statement.step());
    const [verb, changes] = [findVerb(statement.getSQL()), database.getRowsModified()];
    if (verb === "insert" || verb === "replace") inserted = (inserted ?? 0) + changes;
    else if (verb === "update" || verb === "delete") {
      inserted = undefined;
      write("stdout", `${countRows(changes)} ${verb}d\n`);
    }
  });
  if (inserted !== undefined) write("stdout", `${countRows(inserted)} inserted\n`);
}

function loadDatabase(sqlite: Sqlite, job: SqlJob): Database {
  const database = openDatabase(sqlite, job.files);
  for (const [name, bytes] of job.files) {
    if (/\.[ct]sv$/i.test(name)) importCsv(database, [name, bytes]);
    else if (/\.sql$/i.test(name)) {
      forEachStatement(database, name, bytes, (statement) => {
        while (statement.step());
      });
    }
  }
  return database;
}

function runJob(sqlite: Sqlite, job: SqlJob): number {
  try {
    const attempt = readSqlHarness(job.program);
    if (!attempt) runProgram(loadDatabase(sqlite, job), job);
    else {
      for (const record of checkSql(attempt, () => loadDatabase(sqlite, job)))
        job.write("stdout", `${attempt.token}${JSON.stringify(record)}\n`);
    }
    return 0;
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    job.write("stderr", `${error.message}\n`);
    return 1;
  }
}

/**
 * Starts SQLite, and returns a function that runs a job and returns its exit status. A job can leave files in SQLite's
 * memory, so each needs a process or a worker of its own.
 */
export async function startSqlite(wasmBinary: Uint8Array): Promise<(job: SqlJob) => number> {
  const sqlite = await initialize({ wasmBinary, useOldExtensionFunctions: false });
  return (job) => runJob(sqlite, job);
}
