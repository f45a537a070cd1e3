import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { findProgram, isMissing } from "../support/programs.ts";
import { program } from "../support/server.ts";

// These are arguments for bwrap. Without user namespaces, as in most containers, Chromium's sandbox cannot start.
const root = ["--uid", "0"];
const user = ["--uid", "1000"];
const userInContainer = [...user, "--disable-userns"];

/** Runs the built program as this user, and reports for each launch of the browser whether it had its sandbox. */
function runAs(identity, args) {
  const browser = findProgram("chromium-headless-shell", "chromium");
  const cwd = createTempFolder({
    "a.slide": "# Talk\n\n## One\n\nText\n",
    "b.slide": "# Other\n\n## One\n\nText\n",
    browser: `#!/bin/sh\necho "$*" >>launches\nexec ${browser} "$@"\n`,
    launches: "",
  });
  chmodSync(join(cwd, "browser"), 0o755);
  const namespace = ["--unshare-user", ...identity, "--die-with-parent", "--dev-bind", "/", "/"];
  const command = [process.execPath, program, ...args, "-browser", join(cwd, "browser")];
  const options = { cwd, encoding: "utf8", env: { ...process.env, HOME: cwd } };
  const { status, stderr } = spawnSync("bwrap", [...namespace, ...command], options);
  const launches = readFileSync(join(cwd, "launches"), "utf8").split("\n").slice(0, -1);
  return {
    status,
    stderr,
    sandboxed: launches.map((line) => !line.includes("--no-sandbox")),
    notices: stderr.split("\n").filter((line) => line.startsWith("Notice:")),
    hasPdf: existsSync(join(cwd, "a.pdf")),
  };
}

describe.skipIf(isMissing("bwrap", "chromium")).each([
  { line: "export a.slide -o a.pdf", hasPdf: true, failure: 1 },
  { line: "check -fit a.slide b.slide", hasPdf: false, failure: 2 },
])("present $line", ({ line, hasPdf, failure }) => {
  const args = line.split(" ");

  test("keeps the browser's sandbox for an ordinary user", () => {
    expect(runAs(user, args)).toMatchObject({ status: 0, hasPdf, sandboxed: [true], notices: [] });
  });

  test("fails and names the flag when the sandbox cannot start", () => {
    const result = runAs(userInContainer, args);
    expect(result).toMatchObject({ status: failure, hasPdf: false, sandboxed: [true], notices: [] });
    expect(result.stderr).toContain("-no-browser-sandbox");
  });

  test("drops the sandbox when the flag says so, with one notice", () => {
    const notices = [expect.stringMatching(/without its sandbox.*-no-browser-sandbox/)];
    const result = runAs(userInContainer, [...args, "-no-browser-sandbox"]);
    expect(result).toMatchObject({ status: 0, hasPdf, sandboxed: [false], notices });
  });

  test("drops the sandbox for root, with one notice", () => {
    const notices = [expect.stringMatching(/without its sandbox.*root/)];
    expect(runAs(root, args)).toMatchObject({ status: 0, hasPdf, sandboxed: [false], notices });
  });
});

test.each([
  ["export a.slide -o a.html", "-no-browser-sandbox is not for .html files"],
  ["check a.slide", "-no-browser-sandbox is only for -fit"],
])("present %s launches no browser, and refuses the flag", (line, message) => {
  const cwd = createTempFolder({ "a.slide": "# Talk" });
  const args = [program, ...line.split(" "), "-no-browser-sandbox"];
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
