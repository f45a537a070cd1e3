import type { EventLoop } from "./event-loop.ts";
import { process } from "./process-global.ts";

type TestBody = (context: object, done: (error?: unknown) => void) => unknown;
type HookName = "before" | "after" | "beforeEach" | "afterEach";

interface TestCase {
  name: string;
  body?: TestBody;
  isSkipped?: boolean;
  /** Only a suite has these. */
  children?: TestCase[];
  hooks: Record<HookName, TestBody[]>;
}

const hookNames: HookName[] = ["before", "after", "beforeEach", "afterEach"];

function createCase(args: unknown[], isSkipped = false): TestCase {
  const body = args.find((each): each is TestBody => typeof each === "function");
  const options = args.find(
    (each): each is { skip?: unknown; todo?: unknown } => typeof each === "object" && each !== null,
  );
  const name = typeof args[0] === "string" ? args[0] : body?.name || "<anonymous>";
  const hooks = { before: [], after: [], beforeEach: [], afterEach: [] };
  return { name, body, isSkipped: isSkipped || Boolean(options?.skip || options?.todo), hooks };
}

function call(body: TestBody | undefined, context: object): unknown {
  if (!body || body.length < 2) return body?.(context, () => {});
  return new Promise<void>((resolve, reject) => body(context, (error) => (error ? reject(error) : resolve())));
}

/** Runs tests one after another, and reports them much as Node's own runner does. */
class TestRun {
  private readonly counts = { pass: 0, fail: 0, skipped: 0 };

  async runAll(root: TestCase): Promise<void> {
    await this.runSuite(root, [], "");
    const { pass, fail, skipped } = this.counts;
    console.log(
      `ℹ tests ${pass + fail + skipped}\nℹ pass ${pass}\nℹ fail ${fail}${skipped ? `\nℹ skipped ${skipped}` : ""}`,
    );
    if (fail > 0) process.exitCode = 1;
  }

  private async runSuite(suite: TestCase, outer: TestCase[], indent: string): Promise<void> {
    const suites = [...outer, suite];
    for (const hook of suite.hooks.before) await call(hook, {});
    for (const child of suite.children ?? []) {
      if (!child.children || child.isSkipped) await this.runTest(child, suites, indent);
      else {
        console.log("%s▶ %s", indent, child.name);
        await this.runSuite(child, suites, `${indent}  `);
      }
    }
    for (const hook of suite.hooks.after) await call(hook, {});
  }

  private async runTest(test: TestCase, suites: TestCase[], indent: string): Promise<boolean> {
    let subtests = Promise.resolve(true);
    const skip = () => Object.assign(test, { isSkipped: true });
    const context = {
      name: test.name,
      skip,
      todo: skip,
      diagnostic: (text: string) => console.log("%sℹ %s", indent, text),
      after: (hook: TestBody) => test.hooks.afterEach.push(hook),
      test: (...args: unknown[]) => {
        subtests = subtests.then(async (passed) => (await this.runTest(createCase(args), [], `${indent}  `)) && passed);
        return subtests;
      },
    };
    const failures: unknown[] = [];
    const attempt = async (bodies: (TestBody | undefined)[]) => {
      try {
        for (const body of bodies) await call(body, context);
      } catch (error) {
        failures.push(error);
      }
    };
    if (!test.isSkipped) {
      await attempt([...suites.flatMap(({ hooks }) => hooks.beforeEach), test.body]);
      if (!(await subtests)) failures.push("A subtest failed.");
      await attempt([...suites, test].reverse().flatMap(({ hooks }) => hooks.afterEach));
    }
    const result = failures.length > 0 ? "fail" : test.isSkipped ? "skipped" : "pass";
    this.counts[result]++;
    console.log("%s%s %s", indent, { pass: "✔", fail: "✖", skipped: "﹣" }[result], test.name);
    for (const failure of failures) console.error("%s", String(failure).replace(/^(?=.)/gm, `${indent}  `));
    return result !== "fail";
  }
}

/** Creates the `node:test` module. Its tests start once the program has declared them. */
export function createTestModule(loop: EventLoop): object {
  const root = { ...createCase([]), children: [] as TestCase[] };
  let current: TestCase = root;
  let isScheduled = false;
  const runAll = async () => {
    loop.hold(root);
    await new TestRun().runAll(root).finally(() => loop.release(root));
    [root.children, isScheduled] = [[], false];
  };
  const add = (test: TestCase) => {
    current.children?.push(test);
    if (!isScheduled) setTimeout(runAll);
    isScheduled = true;
    return Promise.resolve();
  };
  const addSuite = (suite: TestCase) => {
    const outer = current;
    void add(Object.assign(suite, { children: [] }));
    current = suite;
    if (!suite.isSkipped) call(suite.body, { name: suite.name });
    current = outer;
  };
  const withVariants = (register: (test: TestCase) => unknown) => {
    const [plain, skipped] = [false, true].map(
      (isSkipped) =>
        (...args: unknown[]) =>
          register(createCase(args, isSkipped)),
    );
    return Object.assign((...args: unknown[]) => plain?.(...args), { only: plain, skip: skipped, todo: skipped });
  };
  const [test, describe] = [withVariants(add), withVariants(addSuite)];
  const hooks = hookNames.map((name) => [name, (hook: TestBody) => void current.hooks[name].push(hook)]);
  return Object.assign(test, { test, it: test, describe, suite: describe }, Object.fromEntries(hooks));
}
