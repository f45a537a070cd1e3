// This checks a SQL exercise: the last result of the learner's program must match that of the test.
import type { Database, SqlValue, Statement } from "sql.js/dist/sql-wasm-browser.js";
import type { Attempt, HarnessRecord } from "../protocol/exercises/types.ts";
import { DataError } from "./data-error.ts";
import { countRows, formatResult } from "./format-result.ts";
import { readTokens } from "./sql-errors.ts";
import { forEachStatement } from "./sql-statements.ts";

interface QueryResult {
  columns: string[];
  rows: SqlValue[][];
  isOrdered: boolean;
}

const MAX_ROWS = 100_000;
const SHOWN_ROWS = 8;

/** An `ORDER BY` in brackets belongs to a subquery or a window, and says nothing of the result. */
function isOrdered(sql: string): boolean {
  let depth = 0;
  for (const [token] of readTokens(sql)) {
    depth += Number(token === "(") - Number(token === ")");
    if (depth === 0 && token.toLowerCase() === "order") return true;
  }
  return false;
}

function readLastResult(database: Database, file: string, sql: string): QueryResult | undefined {
  let result: QueryResult | undefined;
  forEachStatement(database, file, sql, (statement: Statement) => {
    const [columns, rows] = [statement.getColumnNames(), [] as SqlValue[][]];
    while (rows.length <= MAX_ROWS && statement.step()) rows.push(statement.get(null, { useBigInt: true }));
    if (columns.length > 0) result = { columns, rows, isOrdered: isOrdered(statement.getSQL()) };
  });
  if (result && result.rows.length > MAX_ROWS) throw new DataError(`The result has over ${countRows(MAX_ROWS)}.`, file);
  return result;
}

/** The test has a database of its own, so that a learner who deletes all rows does not match it. */
function readExpected({ name, starter, tests }: Attempt, open: () => Database): QueryResult | undefined {
  try {
    return readLastResult(open(), tests.name, tests.text);
  } catch {
    // The tables may be made by the starter itself.
    const database = open();
    try {
      readLastResult(database, name, starter);
    } catch {
      // The statements before the one that failed have been run.
    }
    return readLastResult(database, tests.name, tests.text);
  }
}

/** 2 and 2.0 are equal, and so are two sums that differ only in how they were rounded. */
function keyOf(row: SqlValue[]): string {
  const toKey = (value: SqlValue) =>
    typeof value === "bigint" || typeof value === "number"
      ? `${Number.isInteger(Number(value)) ? value : Number(Number(value).toPrecision(12))}`
      : JSON.stringify(value);
  return row.map(toKey).join();
}

function show({ columns, rows }: QueryResult, from: number): string {
  const table = formatResult(columns, rows.slice(from, from + SHOWN_ROWS), rows.length, false).trimEnd();
  return from === 0 ? table : table.replace(/\((first \d+ of )?(?=.*$)/, `(from row ${from + 1} of `);
}

function compare(got: QueryResult, expected: QueryResult): HarnessRecord {
  const name = expected.isOrdered ? "The rows match, in their order" : "The rows match";
  const [gotKeys = [], expectedKeys = []] = [got, expected].map(({ rows }) => rows.map(keyOf));
  const isSameSet = gotKeys.toSorted().join("\n") === expectedKeys.toSorted().join("\n");
  const wrongRow = expectedKeys.findIndex((key, index) => key !== gotKeys[index]);
  const message =
    got.columns.length !== expected.columns.length
      ? `The number of columns is ${got.columns.length}, and should be ${expected.columns.length}.`
      : got.rows.length !== expected.rows.length
        ? `The result has ${countRows(got.rows.length)}, and should have ${expected.rows.length}.`
        : !isSameSet
          ? "Some values differ."
          : expected.isOrdered && wrongRow >= 0 && "The rows are right, but not their order.";
  if (!message) return { name, passed: true };
  const from = expected.isOrdered && wrongRow >= SHOWN_ROWS ? wrongRow : 0;
  // The columns of `VALUES` have no names of their own.
  const columns = expected.columns.map((each, at) => (/^column\d+$/.test(each) && got.columns[at]) || each);
  return { name, passed: false, message, expected: show({ ...expected, columns }, from), got: show(got, from) };
}

/** Returns what the harness has to report. Throws `DataError` for a statement that fails. */
export function checkSql(attempt: Attempt, open: () => Database): HarnessRecord[] {
  const got = readLastResult(open(), attempt.name, attempt.program);
  const expected = readExpected(attempt, open);
  if (!expected) return [{ done: true, error: `There is no query in ${attempt.tests.name}.` }];
  if (!got) return [{ done: true, error: "There is no result to compare. End the program with a query." }];
  return [compare(got, expected), { done: true }];
}
