import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Real browsers and compilers share two cores in CI.
    testTimeout: 60_000,
    hookTimeout: 180_000,
    onConsoleLog: (text) => !text.startsWith("oidc-provider "),
    expect: { poll: { timeout: 15_000 } },
  },
});
