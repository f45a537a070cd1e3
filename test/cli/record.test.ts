import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatRecordings, parseRecordings } from "../../server/snippets/recording-format.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent, serveFiles } from "../support/server.ts";

const talk = (...files) => `# Talk\n\n## Code\n\n${files.map((file) => `.play ${file}\n`).join("")}`;
const key = "0123456789abcdef0123";

function project(files) {
  const cwd = createTempFolder(files);
  const record = (...args) => runPresent(["record", ...args], { cwd });
  const stored = (name = "a.slide") => readFileSync(join(cwd, `${name}.recording`), "utf8");
  /** Without the keys and times, which vary. */
  const lines = (name) =>
    stored(name)
      .replace(/^[\d.]+ |[\da-f]{20} /gm, "")
      .split("\n")
      .filter(Boolean)
      .slice(1);
  return { cwd, record, stored, lines };
}

describe.skipIf(isMissing("bwrap"))("present record", () => {
  test("records a folder, then only what has changed", async () => {
    const { cwd, record, stored, lines } = project({
      "sub/a.slide": talk("../one.sh", "two.sh", "two.sh"),
      "one.sh": "echo one; sleep 0.1; echo é >&2; exit 3\n",
      "sub/two.sh": "printf 'a\\nb'\n",
      "plain.md": "# No code\n",
    });
    expect(await record(".")).toMatchObject({ status: 0, stderr: "" });
    const one = ["snippet ../one.sh", 'stdout "one\\n"', 'stderr "é\\n"', "exit 3"];
    expect(lines("sub/a.slide")).toEqual([...one, "snippet two.sh", 'stdout "a\\n"', 'stdout "b"', "exit 0"]);
    expect(readdirSync(cwd).sort()).toEqual(["one.sh", "plain.md", "sub"]);
    const before = stored("sub/a.slide");

    writeFiles(cwd, { "sub/two.sh": "echo new\n" });
    const missing = "sub/a.slide:6: two.sh has no recording\nsub/a.slide.recording: two.sh is stale\n";
    expect(await record("-check", "sub")).toMatchObject({ status: 1, stdout: missing });
    expect(stored("sub/a.slide")).toBe(before);
    expect((await record("sub/a.slide")).stdout).not.toContain("one.sh");
    expect(lines("sub/a.slide")).toEqual([...one, "snippet two.sh", 'stdout "new\\n"', "exit 0"]);
    expect((await record("-check", ".")).status).toBe(0);

    writeFiles(cwd, { "sub/a.slide": talk() });
    await record(".");
    expect(readdirSync(join(cwd, "sub")).sort()).toEqual(["a.slide", "two.sh"]);
  });

  test("stops what goes on, records what is meant to fail, and tells what cannot run", async () => {
    const { record, lines } = project({
      "a.slide": talk("flood.sh", "slow.sh", "bad.ts", "x.zig"),
      "flood.sh": "yes\n",
      "slow.sh": "sleep 100\n",
      "bad.ts": "let (\n",
      "x.zig": "const x = 1;\n",
    });
    const { status, stderr } = await record("-play-timeout", "1s", "a.slide");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^a.slide:8: x.zig is not recorded: No language/)]);
    expect(lines().filter((line) => line === 'stdout "y\\n"')).toHaveLength(2000);
    expect(lines().filter((line) => /^(stopped|failed|exit)/.test(line))).toEqual([
      'stopped "the rest of the output was not recorded"',
      'stopped "stopped at the time limit of 1 s"',
      'failed "build failed"',
    ]);
  });

  test("keeps a recording whose file is missing, and replaces a broken file only when forced", async () => {
    const old = `present recording 1\nsnippet ${key} gone.sh\n0 exit 0\n`;
    const { cwd, record, stored, lines } = project({ "a.slide": talk("gone.sh"), "a.slide.recording": old });
    expect(await record(".")).toMatchObject({ status: 1, stderr: expect.stringContaining("a.slide:5: There is no") });
    expect(stored()).toBe(old);

    writeFiles(cwd, { "gone.sh": "true\n", "a.slide.recording": `${old}<<<<<<< HEAD\n` });
    expect(await record(".")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^a.slide.recording:4: .*-force/),
    });
    expect((await record("-force", ".")).status).toBe(0);
    expect(lines()).toEqual(["snippet gone.sh", "exit 0"]);
  });
});

test("present record explains itself and its misuse", async () => {
  const { cwd, record } = project({ "a.slide": talk() });
  expect(await record("-help")).toMatchObject({ status: 0, stdout: expect.stringContaining("-force") });
  expect(await record()).toMatchObject({ status: 2, stderr: expect.stringContaining("PATH") });
  expect(await record("a.slide", "b.slide")).toMatchObject({ status: 2, stderr: expect.stringContaining("b.slide") });
  expect(existsSync(join(cwd, "a.slide.recording"))).toBe(false);
});

test("a server never sends the file, and a broken one is told and leaves the page whole", async () => {
  const server = await serveFiles({ "a.slide": talk("s.sh"), "s.sh": "true\n", "a.slide.recording": "\nnonsense\n" });
  expect(await (await fetch(`${server.origin}/a.slide`)).text()).toContain("playground");
  await expect.poll(() => server.output).toContain("a.slide.recording:2: This is no recording");
  expect((await fetch(`${server.origin}/a.slide.recording`)).status).toBe(404);
});

describe("the format", () => {
  const file = `present recording 1\n\nsnippet ${key} é.go\n0.25 stdout " é\\n"\n1.50 exit 2\n`;

  test("keeps any output", () => {
    const property = fc.property(fc.string({ unit: "binary" }), fc.nat(9999), (text, ticks) => {
      const at = ticks * 10;
      const output = [{ at, stream: "stderr", text }];
      const recordings = new Map([[key, { label: "a.go", output, end: { at, kind: "stopped", message: text } }]]);
      expect(parseRecordings(Buffer.from(formatRecordings(recordings)), "f")).toEqual(recordings);
    });
    fc.assert(property);
  });

  test.each([
    ["CRLF and a byte order mark", `\ufeff${file.replaceAll("\n", "\r\n")}`],
    ["CR", file.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\ufeff${file}`, "utf16le")],
    ["comments and stray spaces", `# Kept by hand\n${file.replaceAll("\n", " \t\n  ")}`],
  ])("is read with %s", (_, input) => expect(formatRecordings(parseRecordings(input, "f"))).toBe(file));

  test.each([
    ["recording 1", "recording 2", "f:1: The format has version 2"],
    [key, "abc", "f:3: Expected a key"],
    ["1.50 exit 2\n", "", "f:3: This snippet has no exit"],
    ["0.25", "0,25", "f:4: Expected"],
    ['\\n"', "", "f:4: Expected text in straight double quotes"],
    ["exit 2", "exit two", "f:5: Expected a number"],
    ["exit 2", "exit 2\n2 exit 0", "f:6: This line belongs to no snippet"],
  ])("with %j made %j is refused", (from, to, message) => {
    expect(() => parseRecordings(file.replace(from, to), "f")).toThrow(message);
  });
});
