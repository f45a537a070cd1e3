import { rewriteSpecifiers } from "../script-imports.ts";
import { createTestRunner } from "../test-runner.ts";
import { type Attempt, type Harness, type HarnessRecord, NAME_SEPARATOR } from "./types.ts";

const RUNNER = "present-test.cjs";
const TEST_TIMEOUT_MS = 3000;
const exportedNames = ["test", "it", "describe", "suite", "before", "after", "beforeEach", "afterEach", "mock"];

interface RunnerSettings {
  token: string;
  file: string;
  separator: string;
  timeoutMs: number;
}

/** Returns the module that stands for `node:test`. Its source text is what runs, so it must use nothing from outside. */
function createReportingModule(
  { token, file, separator, timeoutMs }: RunnerSettings,
  createRunner: typeof createTestRunner,
  load: (name: string) => { inspect?(value: unknown, options: object): string },
) {
  // The code under test may replace these.
  const [{ log }, { stringify }] = [console, JSON];
  const report = (record: HarnessRecord) => log(token + stringify(record));
  const tryLoad = (name: string) => {
    try {
      return load(name);
    } catch {
      return undefined;
    }
  };
  const inspect = tryLoad("node:util")?.inspect ?? ((value: unknown) => stringify(value) ?? String(value));
  const show = (value: unknown) => inspect(value, { depth: 6, breakLength: 48 });
  const describe = (failure: unknown) => {
    const { code, operator, actual, expected, generatedMessage, message } = Object(failure);
    if (code !== "ERR_ASSERTION") return { message: failure instanceof Error ? String(failure) : `${failure}` };
    if (!/^(==|strictEqual|deep(Strict)?Equal)$/.test(operator)) return { message };
    return { message: generatedMessage ? undefined : message, expected: show(expected), got: show(actual) };
  };
  let hasTests = false;
  const { module, run } = createRunner(
    {
      onStart(path) {
        hasTests = true;
        report({ start: path.join(separator) });
      },
      onEnd(path, { result, failures }) {
        const name = path.join(separator);
        const details = failures.length > 0 ? describe(failures[0]) : {};
        report(result === "skipped" ? { skip: name } : Object.assign({ name, passed: result === "pass" }, details));
      },
    },
    tryLoad("node:assert"),
    timeoutMs,
  );
  const finish = async (declaresTests: boolean) => {
    await run();
    // A file of plain assertions has passed if it gets this far.
    if (!hasTests && !declaresTests) report({ name: file, passed: true });
    report({ done: true });
  };
  return Object.assign(module, { finish });
}

/** The tests are the main program, since in a browser only that may use `await` at its top level. */
export function createJavaScriptHarness({ name, program, tests, token }: Attempt): Harness {
  const settings: RunnerSettings = { token, file: tests.name, separator: NAME_SEPARATOR, timeoutMs: TEST_TIMEOUT_MS };
  const runner = [
    `const runner = (${createReportingModule})(${JSON.stringify(settings)}, ${createTestRunner}, require);`,
    "module.exports = runner;",
    // Node finds the names that a CommonJS module exports by reading its source.
    ...exportedNames.map((each) => `module.exports.${each} = runner.${each};`),
  ];
  const text = rewriteSpecifiers(tests.text, (specifier) => (specifier === "node:test" ? `./${RUNNER}` : specifier));
  const start = `import("./${RUNNER}").then((runner) => runner.default.finish(${text !== tests.text}));`;
  return {
    // The server removes the types of a program's modules only if the program itself is TypeScript.
    name: name.endsWith("ts") ? tests.name.replace(/js$/, "ts") : tests.name,
    program: `${text}\n;${start}\n`,
    files: { [name]: program, [RUNNER]: runner.join("\n") },
  };
}
