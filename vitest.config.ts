import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** `vitest --mode NAME` runs only one of these parts of the suite. CONTRIBUTING.md says what each is for. */
const subsets: Record<string, string[]> = {
  portable: [
    "test/{data,deck,format,live,parse,protocol,render,search,snippets}/*.test.ts",
    "test/api/{parse,query}.test.ts",
    "test/http/{access,listing,pairing,query}.test.ts",
    "test/cli/{convert,query}.test.ts",
    "test/sandbox/{messages,queue,quickjs,wasm}.test.ts",
  ],
  "node-oldest": ["test/http/running.test.ts", "test/cli/serve.test.ts", "test/sandbox/permissions.test.ts"],
  "node-newest": [
    "test/http/{files,running}.test.ts",
    "test/cli/{check,record,serve}.test.ts",
    "test/sandbox/{confinement,languages,lifetime,limits,permissions,sql,wasm}.test.ts",
  ],
};

export default defineConfig(({ mode }) => ({
  test: {
    include: subsets[mode] ?? ["test/**/*.test.ts"],
    // Much of a test's time is waiting, for a browser or a process.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    // Real browsers and compilers share two cores in CI.
    testTimeout: 60_000,
    hookTimeout: 180_000,
    onConsoleLog: (text) => !text.startsWith("oidc-provider "),
    expect: { poll: { timeout: 15_000 } },
  },
}));
