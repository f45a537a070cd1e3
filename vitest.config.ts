import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Much of a test's time is waiting, for a browser or a process.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    // Real browsers and compilers share two cores in CI.
    testTimeout: 60_000,
    hookTimeout: 180_000,
    onConsoleLog: (text) => !text.startsWith("oidc-provider "),
    expect: { poll: { timeout: 15_000 } },
  },
});
