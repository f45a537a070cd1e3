import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { docsPage } from "../docs/support.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { findProgram, isMissing } from "../support/programs.ts";
import { runPresent } from "../support/server.ts";

function createProject(files) {
  const cwd = createTempFolder(files);
  const env = { ...process.env, GITHUB_WORKSPACE: cwd };
  return { cwd, check: (...args) => runPresent(["check", ...args], { cwd, env }), env };
}

test("errors fail the check, and with -strict so do warnings", async () => {
  const { check } = createProject({
    "good.slide": talkWithBody(".image a.png"),
    "a.png": "",
    "odd.slide": talkWithBody("- a\n  .pause"),
  });
  const clean = { status: 0, stdout: "", stderr: "Checked 1 document: no errors, no warnings\n" };
  expect(await check("-strict", "good.slide")).toEqual(clean);
  expect(await check(".")).toMatchObject({ status: 0, stderr: "Checked 2 documents: no errors, 1 warning\n" });
  expect((await check(".", "-strict")).status).toBe(1);
  expect((await check("-alt", "good.slide")).stdout).toMatch(/^good.slide:5:1: warning missing-alt: /);
});

test("the three output formats match docs/reference/checking.md", async () => {
  const { files, fences } = docsPage("reference/checking.md");
  const { check } = createProject(files);
  const sample = (start) => fences.find(({ text }) => text.startsWith(start)).text;
  const { status, stdout, stderr } = await check("talks");
  expect([status, stdout + stderr]).toEqual([1, sample("talks/")]);
  expect(await check("-github", "talks")).toMatchObject({ status: 1, stdout: sample("::") });
  const json = await check("-json", "talks");
  expect({ ...json, stdout: JSON.parse(json.stdout) }).toEqual({
    status: 1,
    stdout: JSON.parse(sample("{")),
    stderr: "",
  });
});

test("paths are relative to the current folder, and a diagnostic in a shared file is printed once", async () => {
  const talkWithInclude = talkWithBody(".include ../part.slide");
  const { cwd, env } = createProject({
    "site/present.toml": "",
    "site/part.slide": talkWithBody(".image no.png"),
    "site/sub/a.slide": talkWithInclude,
    "site/sub/b.slide": talkWithInclude,
  });
  const checkFrom = (folder, ...args) => runPresent(["check", ...args], { cwd: join(cwd, folder), env });
  const diagnostic = ":5:1: error missing-image: There is no file no.png.\n";
  expect((await checkFrom("", "site", "site/part.slide")).stdout).toBe(`site/part.slide${diagnostic}`);
  expect((await checkFrom("site/sub", ".")).stdout).toBe(join(cwd, "site/part.slide") + diagnostic);
  expect((await checkFrom("site", "-github", ".")).stdout).toMatch(/^::error file=site\/part.slide,/);
});

test("control characters in a name or a message cannot control the terminal or forge a line", async () => {
  const name = "a,b:100%\n::error::\x1b[2J.slide";
  const { check } = createProject({ [name]: talkWithBody(".image %0A::error::%1B[2J%C2%9B%E2%80%AE%25.png") });
  const [text, github, json] = [await check("."), await check("-github", "."), await check("-json", ".")];
  for (const { stdout } of [text, github]) expect(stdout).toMatch(/^[ -~]+\n$/);
  expect(github.stdout).toContain("file=a%2Cb%3A100%25%0A%3A%3Aerror%3A%3A\\u001b[2J.slide,line=5,");
  expect(github.stdout).toContain("::There is no file %0A::error::\\u001b[2J\\u009b\\u202e%25.png.");
  expect(json.stdout).toMatch(/^[ -~\n]+$/);
  expect(JSON.parse(json.stdout).findings[0].file).toBe(name);
});

test.each([
  [[], "Give a document or a folder"],
  [["none"], "There is no folder or file none"],
  [["a.go"], "a.go is not a folder"],
  [["empty"], "There is no .slide, .article or .md file in empty"],
  [["-content", "empty", "a.slide"], "lies outside"],
  [["-plugin", "none.js", "."], "cannot be loaded"],
  [["-json", "-github", "."], "not both"],
  [["-play-net", "."], "-play-net is only for -run"],
  [["-run", "-play-timeout", "soon", "."], "-play-timeout takes"],
  [["-fit", "-browser", "none", "."], "There is no browser at none"],
])("%j is a usage error", async (args, message) => {
  const { check } = createProject({ "a.slide": talkWithBody(""), "a.go": "", "empty/a.txt": "" });
  expect(await check(...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

describe.skipIf(isMissing("bwrap"))("-run", () => {
  test("accepts a failure that is recorded, and warns when output differs from the recording", async () => {
    const { cwd, check } = createProject({
      "a.slide": talkWithBody(".play fails.sh\n.play reads.sh"),
      "fails.sh": "echo 'error: on purpose' >&2; exit 3\n",
      "reads.sh": "cat data.txt\n",
      "data.txt": "one\n",
    });
    expect(await check("-run", "-play-files", ".")).toMatchObject({
      status: 1,
      stdout: "a.slide:5:1: error snippet-failed: The snippet ends with status 3. It says: error: on purpose\n",
    });
    await runPresent(["record", "-play-files", "."], { cwd });
    expect(await check("-run", "-play-files", "-strict", ".")).toMatchObject({ status: 0, stdout: "" });
    writeFiles(cwd, { "data.txt": "two\n" });
    const { stdout } = await check("-run", "-play-files", ".");
    expect(stdout).toMatch(/^a.slide:6:1: warning output-changed: Line 1 of stdout is "two\\n", .* "one\\n"/);
  });
});

test.skipIf(isMissing("chromium"))("-fit reports the line of each slide that is too full", async () => {
  const { check } = createProject({
    "a.slide": talkWithBody(`Short\n.include _b.md\n\n## Long\n\n${"- line\n".repeat(60)}`),
    "_b.md": `# B\n\n## Included\n\n${"- line\n".repeat(60)}`,
  });
  const { status, stdout } = await check("-fit", "-strict", "-browser", findProgram("chromium"), "a.slide");
  expect(status).toBe(1);
  expect(stdout.trim().split("\n")).toEqual([
    expect.stringMatching(/^_b.md:3:1: warning overfull-slide: Slide 3 is too full: it scrolls/),
    expect.stringMatching(/^a.slide:8:1: warning overfull-slide: Slide 4 is too full: it scrolls/),
  ]);
});
