import type { Attempt, Harness } from "./types.ts";

/** SQL cannot test itself. So its harness only describes the check, which `data/sql-check.ts` carries out. */
const PREFIX = "-- present check ";

export function createSqlHarness(attempt: Attempt): Harness {
  return { name: attempt.tests.name, program: PREFIX + JSON.stringify(attempt), files: {} };
}

export function readSqlHarness(program: string): Attempt | undefined {
  return program.startsWith(`${PREFIX}{`) ? JSON.parse(program.slice(PREFIX.length)) : undefined;
}
