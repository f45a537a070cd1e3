export interface TestListener {
  /** A path lists the names of a test's suites and parents, and then its own. */
  onSuite?(path: string[]): void;
  onNote?(path: string[], text: string): void;
  onStart?(path: string[]): void;
  onEnd(path: string[], outcome: { result: "pass" | "fail" | "skipped"; failures: unknown[] }): void;
  onDeclared?(): void;
}

/**
 * Creates a stand-in for `node:test`, and the function that runs the tests declared so far, one after another. An
 * exercise's check sends this function's source text along with its program, so it must use nothing from outside itself.
 */
export function createTestRunner(listener: TestListener, assert: unknown, timeoutMs?: number) {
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
  // The code under test may replace the timers.
  const [startTimer, stopTimer] = [setTimeout, clearTimeout];

  type Implementation = (...args: unknown[]) => unknown;
  function createMocker() {
    const restorers: (() => void)[] = [];
    function fn(original: Implementation = () => {}, implementation = original) {
      const calls: { arguments: unknown[]; result?: unknown; this: unknown }[] = [];
      function spy(this: unknown, ...args: unknown[]) {
        const call: (typeof calls)[number] = { arguments: args, this: this };
        calls.push(call);
        call.result = implementation.apply(this, args);
        return call.result;
      }
      const mock = { calls, callCount: () => calls.length, resetCalls: () => void calls.splice(0), restore() {} };
      return Object.assign(spy, { mock });
    }
    function method(owner: Record<string, Implementation | undefined>, name: string, implementation?: Implementation) {
      const [original, spy] = [owner[name], fn(owner[name], implementation)];
      spy.mock.restore = () => void Object.assign(owner, { [name]: original });
      restorers.unshift(spy.mock.restore);
      owner[name] = spy;
      return spy;
    }
    const restoreAll = () => {
      for (const restore of restorers.splice(0)) restore();
    };
    return { fn, method, restoreAll, reset: restoreAll };
  }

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

  function callInTime(body: TestBody | undefined, context: object): unknown {
    if (!timeoutMs) return call(body, context);
    return new Promise((resolve, reject) => {
      const result = Promise.resolve(call(body, context));
      const timer = startTimer(() => reject(`It did not end within ${timeoutMs / 1000} seconds.`), timeoutMs);
      result.then(resolve, reject).finally(() => stopTimer(timer));
    });
  }

  async function runSuite(suite: TestCase, outer: TestCase[], path: string[]): Promise<void> {
    const suites = [...outer, suite];
    for (const hook of suite.hooks.before) await call(hook, {});
    for (const child of suite.children ?? []) {
      if (!child.children || child.isSkipped) await runTest(child, suites, path);
      else {
        listener.onSuite?.([...path, child.name]);
        await runSuite(child, suites, [...path, child.name]);
      }
    }
    for (const hook of suite.hooks.after) await call(hook, {});
  }

  async function runTest(test: TestCase, suites: TestCase[], outer: string[]): Promise<boolean> {
    const path = [...outer, test.name];
    let subtests = Promise.resolve(true);
    const skip = () => Object.assign(test, { isSkipped: true });
    const context = {
      name: test.name,
      assert,
      mock: createMocker(),
      skip,
      todo: skip,
      diagnostic: (text: string) => listener.onNote?.(path, text),
      after: (hook: TestBody) => test.hooks.afterEach.push(hook),
      test: (...args: unknown[]) => {
        subtests = subtests.then(async (passed) => (await runTest(createCase(args), [], path)) && passed);
        return subtests;
      },
    };
    const failures: unknown[] = [];
    const attempt = async (bodies: (TestBody | undefined)[]) => {
      try {
        for (const body of bodies) await callInTime(body, context);
      } catch (error) {
        failures.push(error);
      }
    };
    let hasFailedSubtest = false;
    listener.onStart?.(path);
    if (!test.isSkipped) {
      await attempt([...suites.flatMap(({ hooks }) => hooks.beforeEach), test.body]);
      hasFailedSubtest = !(await subtests);
      await attempt([...suites, test].reverse().flatMap(({ hooks }) => hooks.afterEach));
    }
    context.mock.restoreAll();
    const result = failures.length > 0 || hasFailedSubtest ? "fail" : test.isSkipped ? "skipped" : "pass";
    listener.onEnd(path, { result, failures });
    return result !== "fail";
  }

  const root = createCase([]);
  root.children = [];
  let current = root;
  const add = (test: TestCase) => {
    current.children?.push(test);
    listener.onDeclared?.();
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
    const declare =
      (isSkipped: boolean) =>
      (...args: unknown[]) =>
        register(createCase(args, isSkipped));
    return Object.assign(declare(false), { only: declare(false), skip: declare(true), todo: declare(true) });
  };
  const [test, describe] = [withVariants(add), withVariants(addSuite)];
  const hookNames = Object.keys(root.hooks) as HookName[];
  const hooks = hookNames.map((name) => [name, (hook: TestBody) => void current.hooks[name].push(hook)]);
  return {
    module: Object.assign(
      test,
      { test, it: test, describe, suite: describe, mock: createMocker() },
      Object.fromEntries(hooks),
    ) as object,
    async run(): Promise<void> {
      await runSuite(root, [], []);
      root.children = [];
    },
  };
}
