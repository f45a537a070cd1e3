// These functions put a snippet's `-with` files into its database.
import type { Database, Sqlite } from "sql.js/dist/sql-wasm-browser.js";
import { messageOf } from "../util/errors.ts";
import { readCsv } from "./csv.ts";
import { DataError } from "./data-error.ts";

export type NamedFile = [name: string, bytes: Uint8Array];

const DATABASE_HEADER = "SQLite format 3\0";
/** These bytes of the header are 2 in a database with a write-ahead log, which needs memory that is shared. */
const JOURNAL_VERSIONS = [18, 20] as const;

const quote = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** Names a table or a schema after its file, so that the name needs no quotes: `data/sales-2024.csv` is `sales_2024`. */
function nameAfter(file: string): string {
  return file
    .normalize()
    .replace(/^.*\/|\.\w+$/g, "")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "_");
}

function blameFile<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw error instanceof DataError ? error : new DataError(messageOf(error), file);
  }
}

function openCopy(sqlite: Sqlite, [name, bytes]: NamedFile): Database {
  return blameFile(name, () => {
    const database = new sqlite.Database(new Uint8Array(bytes).fill(1, ...JOURNAL_VERSIONS));
    // SQLite reads a file only when it must, and would then blame the snippet for a damaged one.
    database.run("SELECT count(*) FROM sqlite_schema");
    return database;
  });
}

function isDatabase([name, bytes]: NamedFile): boolean {
  const header = String.fromCharCode(...bytes.subarray(0, DATABASE_HEADER.length));
  return header === DATABASE_HEADER || /\.(db3?|sqlite3?)$/i.test(name);
}

/** Opens a copy of the first database among the files, or an empty one, and attaches copies of the others. */
export function openDatabase(sqlite: Sqlite, files: NamedFile[]): Database {
  const [first, ...others] = files.filter(isDatabase);
  const database = first ? openCopy(sqlite, first) : new sqlite.Database();
  for (const file of others) {
    const { filename } = openCopy(sqlite, file);
    blameFile(file[0], () => database.run("ATTACH ? AS ?", [filename, nameAfter(file[0])]));
  }
  return database;
}

/** Fills the table that is named after a CSV file. The table is created unless an earlier file has done that. */
export function importCsv(database: Database, [file, bytes]: NamedFile): void {
  blameFile(file, () => {
    const columns = readCsv(bytes, file);
    const table = quote(nameAfter(file));
    const definitions = columns.map(({ name, type }) => `${quote(name)} ${type.toUpperCase()}`);
    database.run(`SAVEPOINT import; CREATE TABLE IF NOT EXISTS ${table} (${definitions.join(", ")})`);
    const names = columns.map(({ name }) => quote(name));
    const insert = database.prepare(`INSERT INTO ${table} (${names}) VALUES (${names.map(() => "?")})`);
    for (const row of columns[0]?.values.keys() ?? []) insert.run(columns.map(({ values }) => values[row] ?? null));
    database.run("RELEASE import");
  });
}
