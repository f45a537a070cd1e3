import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import initialize from "sql.js/dist/sql-wasm-browser.js";
import { readCsv } from "../../server/data/csv.ts";
import { DataError } from "../../server/data/data-error.ts";
import { startSqlite } from "../../server/data/sql.ts";
import { parse } from "../../server/index.ts";
import { packageFile } from "../../server/util/package-files.ts";
import { fileEncodings } from "../parse/documents.ts";
import { arbitraryText, createFuzzer, unlessRejected } from "./fuzzer.ts";
import { assertEscaped, markup, renderPages } from "./pages.ts";

const numbers = ["0", "1", "12", "234", "-", ".", ",", "e308", "e-320", "%", "$", " ", "NaN", "2024-01-", "1/2/", ":"];
const noise = arbitraryText([...markup, ...numbers, ...',,,;;\t|""\n\n\n', "a", "b", "sep=", "Total"], 40);
const word = arbitraryText([...'ab é,;|\t"\n'], 5).map((text) => `w${text.replace(/[^ -~é\t\n]/g, "")}z`);
const table = fc
  .integer({ min: 2, max: 4 })
  .chain((width) => fc.array(fc.array(word, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }));
const quote = (cell: string) => (/[,;|\t"\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

export const csvFiles = createFuzzer(
  fc.tuple(table, fc.constantFrom(...",;\t"), fileEncodings, noise),
  async ([rows, delimiter, { save }, text]) => {
    const names = (rows[0] ?? []).map((_, index) => `name${index}`);
    const written = [names, ...rows].map((cells) => `${cells.map(quote).join(delimiter)}\n`).join("");
    const expected = names.map((name, index) => ({ name, type: "text", values: rows.map((cells) => cells[index]) }));
    assert.deepEqual(readCsv(save(written).input, "a.csv"), expected);

    for (const { type, values } of (await unlessRejected(DataError, () => readCsv(text, "a.csv"))) ?? [])
      assert(type === "text" || !values.some((value) => Number.isNaN(Number(value))), `${values} are no numbers`);
  },
);

const cell = arbitraryText(numbers, 3).map(quote);
const rowsOfNumbers = fc.array(fc.tuple(cell, cell), { maxLength: 4 }).map((rows) => rows.join("\n"));
const chartKinds = fc.constantFrom("bar", "line", "area", "scatter");

export const charts = createFuzzer(fc.tuple(chartKinds, fc.oneof(rowsOfNumbers, noise)), async ([kind, rows]) => {
  const deck = await parse(`# T\n\n## S\n\n.chart ${kind} a.csv x=a y=b\n`, { read: () => `a,b\n${rows}` });
  assert.doesNotMatch((await renderPages(deck)).slides, / (d|[cr]?[xy][12]?|width|height)="[^"]*(NaN|Infinity)/);
  await assertEscaped(deck);
});

const sql = arbitraryText([
  ..."'\"`[]();;,\n é😀",
  ...["select 1", " from t", " as ", "create table u(a)", "insert into t values(1, 2)", "--", "/*", "*/", "with "],
  ...["create trigger g after delete on t begin ", " end", "update t set a = 2", "x'0", "\0"],
]);
const openDatabases: { close(): void }[] = [];

/** A real job has a process of its own, and closes no database. Here all share one SQLite, whose memory would run out. */
async function startSharedSqlite() {
  const wasmBinary = readFileSync(packageFile("node_modules/sql.js/dist/sql-wasm-browser.wasm"));
  const run = await startSqlite(wasmBinary);
  const sqlite = await initialize({ wasmBinary, useOldExtensionFunctions: false });
  sqlite.Database = new Proxy(sqlite.Database, {
    construct(target, files) {
      const database = Reflect.construct(target, files);
      openDatabases.push(database);
      return database;
    },
  });
  return run;
}
let startingSqlite: ReturnType<typeof startSqlite> | undefined;

export const sqlPrograms = createFuzzer(sql, async (program) => {
  startingSqlite ??= startSharedSqlite();
  const printed = { stdout: "", stderr: "" };
  const status = (await startingSqlite)({
    name: "q.sql",
    program,
    files: [["t.csv", Buffer.from("a,b\n1,2\n")]],
    write: (stream, text) => (printed[stream] += text),
  });
  for (const database of openDatabases.splice(0)) database.close();
  const line = Number(/^q\.sql:(\d+)/.exec(printed.stderr)?.[1]);
  assert(status === 0 || line <= program.split(/\r\n?|\n/).length, `It failed with: ${printed.stderr}`);
});
