import { chmodSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createSandbox, SandboxOptionsError } from "../../server/sandbox/index.ts";
import { findProgram, isMissing } from "../support/programs.ts";
import { serveFiles } from "../support/server.ts";
import { go, js, languagesFile, pretend, publicFolderWith, runIn, sandboxWith, sh } from "./support.ts";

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

const probeLanguages = (sandbox) => new Promise((resolve) => sandbox.probeLanguages(resolve, 0));
const brokenPython = { python3: "#!/bin/sh\necho 'Fatal Python error: no encodings' >&2; exit 1" };

test.skipIf(isMissing("bwrap", "go", "python3", "cc", "c++", "rustc")).each([
  ["bubblewrap", "Go, JavaScript, TypeScript, Python, SQL, Shell, C, C++, Rust"],
  ["none", "Go, JavaScript, TypeScript, Python, SQL, Shell, C, C++, Rust"],
  ["wasm", "Go, JavaScript, TypeScript, SQL"],
])("%s tests each of its languages, whatever the operator's limits", async (backend, names) => {
  const sandbox = sandboxWith(backend, { limits: { outputBytes: 1 } });
  expect(await probeLanguages(sandbox)).toBe(`Tested and working: ${names}.`);
});

test("a language that fails its test is named with the cause, until a program in it succeeds", async () => {
  const environment = environmentWith(brokenPython);
  const added = { name: "Sorted", extensions: ["c"], tools: ["/bin/sh"], run: ["{tool}"] };
  const sandbox = sandboxWith("none", { environment, languagesFile: languagesFile([added]) });
  const line = await probeLanguages(sandbox);
  expect(line).toMatch(/working: (Go, )?JavaScript, TypeScript, SQL, Shell\. Added, and not tested: Sorted\./);
  expect(line).toMatch(
    /installed: (Go, )?C\+\+, Rust\. Warning: Python does not run \(Fatal Python error: no encodings\)\.$/,
  );
  expect((await runIn(sandbox, { lang: "py", body: "" })).end.hint).toContain("own test of Python failed");

  writeFileSync(join(environment.PATH, "python3"), "#!/bin/sh\n");
  expect((await runIn(sandbox, { lang: "py", body: "" })).end.hint).toBeUndefined();
  expect(sandbox.listFailures()).toEqual([]);
});

test("the server prints a failed test, and /-/ready gives its cause only to a presenter", async () => {
  const server = await serveFiles({}, ["-sandbox", "none", "-probe"], { env: environmentWith(brokenPython) });
  await expect.poll(() => server.output, { timeout: 50_000 }).toContain("Warning: Python does not run (Fatal Python");
  const ask = async (headers) => (await fetch(`${server.origin}/-/ready`, { headers })).json();
  const cause = "Fatal Python error: no encodings";
  expect(await ask({})).toEqual({ status: "ok", cannotRun: [{ language: "Python", cause }] });
  expect(await ask({ via: "a proxy" })).toEqual({ status: "ok", cannotRun: [{ language: "Python" }] });
});

test("/-/ready says when no back end works", async () => {
  const server = await serveFiles({}, ["-sandbox", "bubblewrap"], { env: environmentWith(blocked) });
  await expect.poll(() => server.output).toContain("Snippets cannot run");
  const { cannotRun } = await (await fetch(`${server.origin}/-/ready`)).json();
  expect(cannotRun).toEqual([{ language: "all", cause: expect.stringContaining("uid map") }]);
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
