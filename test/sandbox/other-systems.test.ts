// These tests run on Linux, with the folders and the `process.platform` of other systems.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ToolFinder } from "../../server/sandbox/languages/tool-finder.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { js, pretend, runIn, sandboxWith } from "./support.ts";

function homeWith(programs) {
  const home = createTempFolder(programs);
  for (const name of Object.keys(programs)) chmodSync(join(home, name), 0o755);
  return home;
}

test("on Windows, Scoop's shim is used as it is, from a quoted folder of Path", async () => {
  pretend("platform", "win32");
  const HOME = homeWith({ "scoop/shims/go.exe": "" });
  const tools = new ToolFinder({ HOME, Path: `"${HOME}/scoop/shims"` });
  expect((await tools.find(["go"]))?.path).toBe(`${HOME}/scoop/shims/go.exe`);
});

test("on Windows, a version manager is asked for the name without .exe", async () => {
  pretend("platform", "win32");
  const manager = '#!/bin/sh\necho "$HOME/installs/$2.exe"';
  const HOME = homeWith({ "mise/shims/go.exe": "", "mise/bin/mise.exe": manager, "installs/go.exe": "" });
  const tools = new ToolFinder({ HOME, Path: `${HOME}/mise/shims` });
  expect((await tools.find(["go"]))?.path).toBe(`${HOME}/installs/go.exe`);
});

test("on Windows, Git's bash is taken, and not the one that starts WSL", async () => {
  pretend("platform", "win32");
  const HOME = homeWith({ "Windows/System32/bash.exe": "", "Git/bin/bash.exe": "" });
  const tools = new ToolFinder({ HOME, Path: `${HOME}/Windows/System32:${HOME}/Git/bin` });
  expect((await tools.find(["bash"]))?.path).toBe(`${HOME}/Git/bin/bash.exe`);
});

test.skipIf(isMissing("cc"))("on macOS without the developer tools, /usr/bin/cc is not a compiler", async () => {
  const findCompiler = () => new ToolFinder({ HOME: homeWith({}), PATH: "/usr/bin" }).find(["cc"]);
  expect((await findCompiler())?.path).toBe("/usr/bin/cc");
  pretend("platform", "darwin");
  expect(await findCompiler()).toBeUndefined();
});

test("on macOS, WebAssembly is chosen, and the start-up line says why", async () => {
  pretend("platform", "darwin");
  const sandbox = sandboxWith("auto");
  expect(await sandbox.ready).toEqual({ backend: "wasm", description: expect.stringContaining("only on Linux") });
  expect((await runIn(sandbox, js("console.log(1)"))).stdout).toBe("1\n");
});
