import type { Database, Statement } from "sql.js/dist/sql-wasm-browser.js";
import { decodeAndNormalize, type Input } from "../util/decode.ts";
import { createSqlError } from "./sql-errors.ts";

/** Calls `run` with each statement of a file in turn, and stops at the first that fails. */
export function forEachStatement(
  database: Database,
  file: string,
  source: Input,
  run: (statement: Statement) => void,
): void {
  const sql = decodeAndNormalize(source);
  let offset = 0;
  try {
    for (const statement of database.iterateStatements(sql)) {
      run(statement);
      offset += statement.getSQL().length;
    }
  } catch (error) {
    throw createSqlError(database, error, file, sql, offset);
  }
}
