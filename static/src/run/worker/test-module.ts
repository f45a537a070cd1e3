import assert from "assert";
import { createTestRunner, type TestListener } from "../../../../server/protocol/test-runner.ts";
import type { EventLoop } from "./event-loop.ts";
import { process } from "./process-global.ts";

const indentOf = (path: string[]) => "  ".repeat(path.length - 1);

/** Creates the `node:test` module. Its tests start once the program has declared them, and report much as Node's do. */
export function createTestModule(loop: EventLoop): object {
  let counts: Record<"pass" | "fail" | "skipped", number> | undefined;
  const runAll = async () => {
    loop.hold(runner);
    await runner.run().finally(() => loop.release(runner));
    const { pass = 0, fail = 0, skipped = 0 } = counts ?? {};
    counts = undefined;
    console.log(
      `ℹ tests ${pass + fail + skipped}\nℹ pass ${pass}\nℹ fail ${fail}${skipped ? `\nℹ skipped ${skipped}` : ""}`,
    );
    if (fail > 0) process.exitCode = 1;
  };
  const listener: TestListener = {
    onDeclared() {
      if (!counts) setTimeout(runAll);
      counts ??= { pass: 0, fail: 0, skipped: 0 };
    },
    onSuite: (path) => console.log("%s▶ %s", indentOf(path), path.at(-1)),
    onNote: (path, text) => console.log("%sℹ %s", indentOf(path), text),
    onEnd(path, { result, failures }) {
      const indent = indentOf(path);
      if (counts) counts[result]++;
      console.log("%s%s %s", indent, { pass: "✔", fail: "✖", skipped: "﹣" }[result], path.at(-1));
      for (const failure of result === "fail" && failures.length === 0 ? ["A subtest failed."] : failures)
        console.error("%s", String(failure).replace(/^(?=.)/gm, `${indent}  `));
    },
  };
  const runner = createTestRunner(listener, assert);
  return runner.module;
}
