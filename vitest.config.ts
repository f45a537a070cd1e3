import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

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
    "test/cli/{record,serve}.test.ts",
    "test/sandbox/{confinement,languages,lifetime,limits,permissions,sql,wasm}.test.ts",
  ],
};

/** These files replace a module, so each needs a process of its own. */
const mocking = ["test/faults/changing-files.test.ts", "test/content/short-names.test.ts"];

/** These start first and in this order, so that no core is idle while the last long file ends. */
const slowest = [
  "browser/go-in-browser",
  "sandbox/go",
  "browser/in-browser",
  "browser/other-browsers",
  "browser/",
  "export/",
  "hosted/",
  "sandbox/",
  "release/",
  "cli/",
];

class SlowestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rankOf = ({ moduleId, project }: TestSpecification) => {
      const rank = slowest.findIndex((start) => moduleId.includes(`/test/${start}`));
      return project.config.isolate ? -1 : rank < 0 ? slowest.length : rank;
    };
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b));
  }
}

/** The projects do not extend the root, since its `maxWorkers` would then override the command line's. */
const common = {
  env: {
    // With this set, Node reads all its certificates at each start. The tests start it often, and stay on loopback.
    NODE_EXTRA_CA_CERTS: "",
    // Each of the many servers would otherwise compile a program in every language, and all of Go's packages.
    PRESENT_PROBE: "false",
    // The tests' votes and questions must not stay in the developer's own folder.
    XDG_STATE_HOME: join(tmpdir(), "present-test-state"),
  },
  // Real browsers and compilers share two cores in CI.
  testTimeout: 120_000,
  hookTimeout: 180_000,
  expect: { poll: { timeout: 15_000 } },
};

export default defineConfig(({ mode }) => {
  const include = subsets[mode] ?? ["test/**/*.test.ts"];
  return {
    test: {
      projects: [
        // A worker goes on from file to file, because loading the server afresh takes longer than most files' tests.
        { test: { ...common, name: "shared", include, exclude: mocking, isolate: false } },
        { test: { ...common, name: "isolated", include: subsets[mode] ? [] : mocking } },
      ],
      sequence: { sequencer: SlowestFirst },
      // Much of a test's time is waiting, for a browser or a process.
      maxWorkers: Math.max(4, availableParallelism() - 1),
      onConsoleLog: (text) => !text.startsWith("oidc-provider "),
    },
  };
});
