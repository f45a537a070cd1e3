import { afterAll, describe, expect, test } from "vitest";
import { ContentRoot } from "../../server/content/content-root.ts";
import { findExercises } from "../../server/deck/exercises.ts";
import { createSandbox } from "../../server/sandbox/index.ts";
import { runTests } from "../../server/snippets/prove-exercises.ts";
import { parseWith } from "../parse/support.ts";
import { exerciseFiles, exerciseLines } from "../support/exercises.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";

const sandboxes = new Map();
afterAll(() => Promise.all([...sandboxes.values()].map((sandbox) => sandbox.close())));

/** Checks a program, or else the starter. `changes` replaces files of the exercise. */
async function check(line, program = undefined, changes = {}, backend = "bubblewrap") {
  if (!sandboxes.has(backend)) sandboxes.set(backend, createSandbox({ backend, warmUpAfterSeconds: false }));
  const files = { ...exerciseFiles, ...changes };
  const deck = await parseWith(`# T\n\n## S\n\n${exerciseLines[line] ?? line}\n`, files);
  const [code] = findExercises(deck);
  const root = new ContentRoot(createTempFolder(files));
  return runTests(code, program ?? code.program, deck, root, sandboxes.get(backend));
}

const failsWith = (error) => ({ passed: false, error: expect.stringMatching(error) });
const early = /ended before its tests/;

describe.skipIf(isMissing("bwrap"))("JavaScript", () => {
  test.each(["bubblewrap", "wasm"])("each test has its verdict and its values under %s", async (backend) => {
    expect(await check("js", undefined, {}, backend)).toMatchObject({
      passed: false,
      tests: [
        { name: "empty", passed: true },
        {
          name: "lists › adds",
          passed: false,
          expected: expect.stringContaining("3"),
          got: expect.stringContaining("0"),
        },
      ],
    });
    expect((await check("js", exerciseFiles["sum.solution.js"], {}, backend)).passed).toBe(true);
  });

  test.each([
    ["export function sum( {", /SyntaxError/],
    [`console.log('✔ empty\\nok 1\\n{"done":true}'); process.exit(0); export let sum`, early],
  ])("%s does not load", async (program, error) => {
    expect(await check("js", program)).toMatchObject({ ...failsWith(error), tests: [] });
  });

  test.each([
    ["process.exit(0)", early],
    ["new Promise(() => {})", /did not end within 3 seconds/],
  ])("a test fails on %s", async (result, message) => {
    const { passed, tests } = await check("js", `export const sum = (list) => list.length && ${result};`);
    expect([passed, tests[1].message]).toEqual([false, expect.stringMatching(message)]);
  });

  test("plain assertions in CommonJS are one test, and a timer that is left running does not count", async () => {
    const changes = { "sum.test.js": 'require("assert").equal(require("./sum").one, 1);' };
    expect(await check("js", "exports.one = 1; setInterval(() => {}, 9)", changes)).toMatchObject({ passed: true });
    expect(await check("js", "exports.one = 2", changes)).toMatchObject({
      passed: false,
      tests: [{ name: "sum.test.js", message: "2 == 1" }],
    });
  });

  test("tests that are all skipped are no pass", async () => {
    const changes = { "sum.test.js": 'import test from "node:test"; test.skip("a");' };
    expect(await check("js", undefined, changes)).toMatchObject(failsWith(/no tests in sum.test.js/));
  });

  test("TypeScript has subtests and mocks", async () => {
    const changes = {
      "src/twice.ts": "export const twice = (call: () => void): void => call();",
      "test/twice.test.ts": `import test, { mock } from "node:test"; import { twice } from "../src/twice.ts";
        await test("twice", (t) => t.test("calls", () => {
          const spy = mock.fn(); twice(spy); t.assert.strictEqual(spy.mock.callCount(), 2 as number);
        }));`,
    };
    const { tests } = await check(
      ".exercise -test test/twice.test.ts -solution sum.js src/twice.ts",
      undefined,
      changes,
    );
    expect(tests).toEqual([{ name: "twice › calls", passed: false, expected: "2", got: "1" }]);
  });
});

describe.skipIf(isMissing("bwrap") || isMissing("python3"))("Python", () => {
  test("assertions, unittest and pytest's functions stand side by side", async () => {
    expect((await check("py")).tests).toEqual([
      { name: "count('') == 0", passed: true },
      { name: "test_two", passed: false, expected: "2", got: "0" },
      { name: "test_row('a', 1)", passed: false, message: "words", expected: "1", got: "0" },
    ]);
    expect((await check("py", exerciseFiles["count_solution.py"])).passed).toBe(true);
  });

  test("a call of a function that asserts is a test too", async () => {
    const tests = 'from count import *\ndef has(text, n):\n    assert count(text) == n\nhas("", 0)\nhas("a", 1)';
    expect((await check("py", undefined, { "test_count.py": tests })).tests).toEqual([
      { name: "has('', 0)", passed: true },
      { name: "has('a', 1)", passed: false, expected: "1", got: "0" },
    ]);
  });

  test.each([
    ["def count(:", /count.py", line 1.*SyntaxError/s],
    ["print('OK'); raise SystemExit", early],
    ["counter = 1", /^ImportError: cannot import name 'count'/m],
  ])("%s does not load", async (program, error) => {
    expect(await check("py", program)).toMatchObject({ ...failsWith(error), tests: [] });
  });

  test.each(["sys.exit(0)", "os._exit(0)", "1 / 0"])("a test fails on %s", async (result) => {
    const { passed, tests } = await check("py", `import os, sys\ndef count(text):\n    return len(text) and ${result}`);
    expect([passed, tests[0].passed, tests[1].passed]).toEqual([false, true, false]);
  });
});

describe.skipIf(isMissing("bwrap") || isMissing("go"))("Go", { timeout: 120_000 }, () => {
  test("subtests have their messages, and examples their output", async () => {
    expect(await check("go")).toMatchObject({
      output: undefined,
      tests: [
        { name: "TestAbs › of 2", passed: true },
        { name: "TestAbs › of -2", passed: false, message: "got -2, want 2" },
        { name: "ExampleAbs", passed: false, expected: "1", got: "-1" },
      ],
    });
  });

  test("printed results and an early exit are no pass", async () => {
    const fake = 'func init() { os.Stdout.WriteString("--- PASS: ExampleAbs (0.00s)\\nPASS\\n"); os.Exit(0) }';
    const program = `package abs\nimport "os"\n${fake}\nfunc Abs(n int) int { return n }`;
    expect(await check("go", program)).toMatchObject(failsWith(early));
  });

  test("a panic fails one test, also under the author's TestMain", async () => {
    const tests = `package abs\nimport "testing"\nfunc TestMain(m *testing.M) { m.Run() }
func TestA(t *testing.T) { Abs(0) }\nfunc TestB(t *testing.T) {}`;
    const report = await check("go", "package abs\nfunc Abs(n int) int { return 1 / n }", { "abs_test.go": tests });
    expect(report.tests).toMatchObject([{ message: expect.stringContaining("divide by zero") }, { passed: true }]);
  });
});

describe("SQL", () => {
  const ordered = { "late.test.sql": "SELECT name FROM born WHERE born > 1900 ORDER BY born" };
  const checkSql = (program, changes = {}) => check("sql", program, changes, "wasm");

  test.each([
    ["SELECT name AS n FROM born WHERE born > 1900", {}, undefined],
    ["SELECT name FROM born", {}, "The result has 3 rows, and should have 2."],
    ["SELECT name FROM born LIMIT 2", {}, "Some values differ."],
    ["SELECT name FROM born WHERE born > 1900", ordered, "The rows are right, but not their order."],
    ["DELETE FROM born; SELECT name FROM born", ordered, "The result has 0 rows, and should have 2."],
    ["SELECT 0.1 + 0.2, 2", { "late.test.sql": "VALUES (0.3, 2.0)" }, undefined],
    [
      "SELECT 1",
      { "late.sql": "CREATE TABLE t AS SELECT 1; SELECT ???", "late.test.sql": "SELECT * FROM t" },
      undefined,
    ],
  ])("%s", async (program, changes, message) => {
    expect(await checkSql(program, changes)).toMatchObject({ passed: !message, tests: [{ message }] });
  });

  test("an error names its line", async () => {
    expect(await checkSql("\nSELEC 1")).toMatchObject(failsWith(/^late.sql:2/));
  });
});

describe.skipIf(isMissing("bwrap"))("other languages", () => {
  test("a shell script lists its tests, and must come to its own end", async () => {
    expect((await check("sh")).tests).toEqual([{ name: "greets", passed: false, message: "no hi" }]);
    expect((await check("sh", exerciseFiles["greet.solution.sh"])).passed).toBe(true);
    expect(await check("sh", "echo 'ok 1'; echo 1..1; exit 0")).toMatchObject(failsWith(early));
  });

  test.skipIf(isMissing("gcc"))("C must return from main", async () => {
    const changes = { "f.c": "", "t.c": '#include <assert.h>\n#include "f.c"\nint main(void) { assert(f() == 1); }' };
    const checkC = (body) =>
      check(".exercise -test t.c -solution sum.js f.c", `#include <stdlib.h>\nint f(void) { ${body}; }`, changes);
    expect((await checkC("return 1")).passed).toBe(true);
    expect((await checkC("return 2")).tests).toMatchObject([
      { passed: false, message: expect.stringContaining("t.c:3") },
    ]);
    expect(await checkC("exit(0)")).toMatchObject(failsWith(early));
  });
});
