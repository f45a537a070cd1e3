import { readFileSync } from "node:fs";
import fc from "fast-check";
import initialize from "sql.js/dist/sql-wasm-browser.js";
import { expect, test } from "vitest";
import { formatResult } from "../../server/data/format-result.ts";
import { startSqlite } from "../../server/data/sql.ts";
import { groupTables } from "../../server/protocol/result-table.ts";
import { TerminalBuffer } from "../../server/protocol/terminal-buffer.ts";
import { packageFile } from "../../server/util/package-files.ts";

const runJob = await startSqlite(readFileSync(packageFile("node_modules/sql.js/dist/sql-wasm-browser.wasm")));

function run(program, files = {}) {
  let output = "";
  const named = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  runJob({ name: "q.sql", program, files: named, write: (_, text) => (output += text) });
  return output;
}

function tablesIn(output) {
  const terminal = new TerminalBuffer();
  terminal.write("stdout", output);
  return groupTables(terminal.lines).filter((block) => !Array.isArray(block));
}

const series = (limit) => `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n ${limit})`;

test("a result is text that a terminal can show", () => {
  expect(run("SELECT 'Ada' AS name, 1815 AS born UNION ALL SELECT NULL, 7")).toBe(
    "| name | born |\n|------|-----:|\n| Ada  | 1815 |\n| NULL |    7 |\n(2 rows)\n\n",
  );
});

test("values keep their type and their digits", () => {
  const [{ rows }] = tablesIn(
    run("SELECT 9007199254740993, 2.0, 0.1 + 0.2, 9e999, x'00ff', 'NULL', NULL, '', char(27)"),
  );
  expect(rows).toEqual([["9007199254740993", "2.0", "0.3", "Inf", "x'00ff'", "NULL", null, "", "␛"]]);
});

test("a page reads back any text that is in a cell or a name", () => {
  const unit = fc.constantFrom("|", "\\", "n", " ", "\n", "\t", "NULL", "-", ":", "(1 row)", "😀", "IMAGE:");
  const text = fc.string({ unit, maxLength: 6 }).map((text) => text.replace(/ +$/, ""));
  const property = fc.property(fc.tuple(text, text), fc.array(fc.tuple(fc.option(text), text)), (names, rows) => {
    const tables = tablesIn(formatResult(names, rows, rows.length, false).repeat(2));
    const table = { columns: names.map((name) => ({ name })), rows };
    expect(tables).toMatchObject([table, table]);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  ["SELECT 1 WHERE 0", "0 rows"],
  [`${series("LIMIT 5000")} SELECT i FROM n`, "first 200 of 5,000 rows"],
  [`${series("")} SELECT i FROM n`, "first 200 of more than 1,000,000 rows"],
  [`${series("LIMIT 99")} SELECT printf('%.9000c', '|') AS a FROM n`, "first 50 of 99 rows"],
  [`SELECT ${Array(70).fill("hex(zeroblob(99))")}`, "1 row, first 60 of 70 columns"],
])("a result of any size is still a table: %#", (program, note) => {
  expect(tablesIn(run(program))).toMatchObject([{ note }]);
});

test.each([
  ["", "3 rows inserted\n"],
  ["UPDATE t SET a = 0 WHERE a > 1; CREATE INDEX i ON t(a)", "2 rows updated\n"],
  ["/* update */ WITH old AS (SELECT 1) DELETE FROM t WHERE a IN old; -- done", "1 row deleted\n"],
])("a statement with no result says what it changed: %s", (program, output) => {
  expect(run(`CREATE TABLE t(a); INSERT INTO t VALUES (1), (2);; INSERT INTO t VALUES (3); ${program}`)).toBe(output);
});

test.each([
  ["SELECT a,\n  b,\n  , a FROM t", 'q.sql:4:3: near ",": syntax error'],
  ["SELECT a, -- nope\n 'nope', t.nope FROM t", "q.sql:3:10: no such column: t.nope"],
  ["SELECT *\nFROM u", "q.sql:3:6: no such table: u\nThe tables are: t"],
  ["-- é😀\n\nINSERT INTO t VALUES (NULL, 1)", "q.sql:4:1: NOT NULL constraint failed: t.a"],
  ["SELECT 1,\n'open;\nSELECT 2", `q.sql:3:1: unrecognized token: "'open;…`],
  [".mode box", 'q.sql:2:1: near ".": syntax error\nCommands that start with a dot'],
])("an error names its place: %j", (program, message) => {
  expect(run(`\ufeffCREATE TABLE t(a NOT NULL, b DEFAULT 'é😀');\r\n${program}`).slice(0, message.length)).toBe(
    message,
  );
});

test("files are loaded in order and in silence, and a schema can give a CSV file its types", () => {
  const files = {
    "schema.sql": "CREATE TABLE sales_2024(id INTEGER PRIMARY KEY, code TEXT); SELECT 1",
    "data/sales-2024.csv": "code\n7\n",
    "big.tsv": 'n\t"a ""b"""\n9007199254740993\t\n',
  };
  const [table, ...others] = tablesIn(run("SELECT id, typeof(code), big.* FROM sales_2024, big", files));
  expect([table.rows, others]).toEqual([[["1", "text", "9007199254740993", null]], []]);
  expect(run("SELECT 1", { "schema.sql": "\nCREATE TABEL t(a)" })).toBe('schema.sql:2:8: near "TABEL": syntax error\n');
});

test("databases are opened as copies, even those that had a write-ahead log", async () => {
  const database = new (await initialize()).Database();
  const bytes = database.run("CREATE TABLE t(a); INSERT INTO t VALUES (1)").export().fill(2, 18, 20);
  const program = "INSERT INTO t VALUES (2); SELECT (SELECT sum(a) FROM t), (SELECT sum(a) FROM other.t)";
  expect(tablesIn(run(program, { "a.db": bytes, "other.sqlite": bytes }))[0].rows).toEqual([["3", "1"]]);
  expect(run("SELECT 1", { "a.db": "some text ".repeat(99) })).toBe("a.db: file is not a database\n");
});
