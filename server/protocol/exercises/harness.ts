// The browser and the server check an exercise in the same way: they run its harness, and read what that prints.
import { extensionFor } from "../extensions.ts";
import { findRuntime } from "../runtimes.ts";
import { createGoHarness } from "./go.ts";
import { createJavaScriptHarness } from "./javascript.ts";
import { createProgramHarness } from "./programs.ts";
import { createPythonHarness } from "./python.ts";
import { createSqlHarness } from "./sql.ts";
import type { Attempt, Harness } from "./types.ts";

/** A check is stopped once its program has run for this long. Loading and building do not count. */
export const CHECK_SECONDS = 10;

export function createToken(): string {
  return `present${crypto.getRandomValues(new Uint32Array(3)).join("x")}`;
}

/** A token becomes a part of the harness's source. */
export function isToken(value: unknown): value is string {
  return typeof value === "string" && /^\w{8,64}$/.test(value);
}

export function createHarness(attempt: Attempt): Harness {
  const runtime = findRuntime(attempt.language);
  if (runtime === "javascript") return createJavaScriptHarness(attempt);
  if (runtime === "python") return createPythonHarness(attempt);
  if (runtime === "go") return createGoHarness(attempt);
  if (runtime === "sql") return createSqlHarness(attempt);
  return createProgramHarness(attempt, extensionFor(attempt.language));
}
