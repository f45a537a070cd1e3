import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createSandbox, SandboxOptionsError } from "../../server/sandbox/index.ts";
import { findProgram, isMissing } from "../support/programs.ts";
import { go, js, pretend, publicFolderWith, runIn, sandboxWith, sh } from "./support.ts";

/** Returns an environment with nothing on its PATH but these scripts. */
function environmentWith(scripts = {}) {
  const folder = publicFolderWith(scripts);
  for (const name of Object.keys(scripts)) chmodSync(join(folder, name), 0o755);
  return { PATH: folder, HOME: folder };
}

const blocked = { bwrap: "#!/bin/sh\necho 'bwrap: setting up uid map: Permission denied' >&2; exit 1" };

test.skipIf(isMissing("bwrap"))("bubblewrap is chosen where it works", async () => {
  expect(await sandboxWith("auto").ready).toEqual({
    backend: "bubblewrap",
    description: "Snippets run under bubblewrap.",
  });
});

test.skipIf(isMissing("bwrap"))("on a processor that has no seccomp filter, snippets run with a warning", async () => {
  pretend("arch", "riscv64");
  const sandbox = sandboxWith("auto");
  expect((await sandbox.ready).description).toMatch(/bubblewrap\. Warning: .* no seccomp filter.* riscv64/);
  expect((await runIn(sandbox, sh("echo ran"))).stdout).toBe("ran\n");
});

test.skipIf(isMissing("bwrap"))("on a kernel that refuses the filter, snippets run with a warning", async () => {
  const bwrap = `#!/bin/sh
    case "$*" in *--seccomp*) echo 'bwrap: prctl(PR_SET_SECCOMP) reported EINVAL' >&2; exit 1; esac
    exec ${findProgram("bwrap")} "$@"`;
  expect(await sandboxWith("auto", { environment: environmentWith({ bwrap }) }).ready).toEqual({
    backend: "bubblewrap",
    description: expect.stringMatching(/Warning: .* no seccomp filter.*EINVAL/),
  });
});

test("with only Node, JavaScript and TypeScript run, and other languages say what they need", async () => {
  const sandbox = sandboxWith("auto", { environment: environmentWith() });
  expect(await sandbox.ready).toMatchObject({
    backend: "wasm",
    description: expect.stringContaining("install the bubblewrap"),
  });
  expect((await runIn(sandbox, { lang: "ts", body: "console.log(6 * (7 as number))" })).stdout).toBe("42\n");
  expect((await runIn(sandbox, sh("echo unconfined"))).events).toMatchObject([
    { outcome: "unavailable", message: expect.stringMatching(/install the bubblewrap.*-sandbox none/) },
  ]);
});

test("a blocked bubblewrap is explained, and nothing runs in its place if it was asked for", async () => {
  const sandbox = sandboxWith("bubblewrap", { environment: environmentWith(blocked) });
  const { backend, description } = await sandbox.ready;
  expect(backend).toBeUndefined();
  expect(description).toMatch(/uid map: Permission denied.*user namespaces/);
  expect((await runIn(sandbox, js("1"))).events).toEqual([
    { kind: "end", outcome: "unavailable", message: description },
  ]);
});

test.skipIf(isMissing("go"))("hosted without bubblewrap, Go is off and says why", async () => {
  const environment = environmentWith(blocked);
  symlinkSync(findProgram("go"), join(environment.PATH, "go"));
  const { events } = await runIn(sandboxWith("auto", { environment, hosted: true }), go(""));
  expect(events).toMatchObject([{ outcome: "unavailable", message: expect.stringMatching(/Go is off.*uid map/) }]);
  expect(events[0].message).not.toContain("-sandbox none");
});

test.each([
  [{ backend: "docker" }, "-sandbox must be one of"],
  [{ hosted: true, backend: "none" }, "-sandbox none is not allowed"],
  [{ hosted: true, permissions: { net: true } }, "-play-net is not allowed"],
  [{ hosted: true, permissions: { files: true } }, "-play-files is not allowed"],
  [{ hosted: true, permissions: { ports: true } }, "-play-ports is not allowed"],
  [{ limits: { wallSeconds: 0 } }, "above 0"],
])("%j is refused at start", (options, words) => {
  expect(() => createSandbox(options)).toThrow(SandboxOptionsError);
  expect(() => createSandbox(options)).toThrow(words);
});
