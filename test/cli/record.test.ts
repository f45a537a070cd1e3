import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent, serveFiles } from "../support/server.ts";

const talkWithSnippets = (...files) => talkWithBody(files.map((file) => `.play ${file}`).join("\n"));
const key = "0123456789abcdef0123";

function createProject(files) {
  const cwd = createTempFolder(files);
  const record = (...args) => runPresent(["record", ...args], { cwd });
  const readRecording = (name = "a.slide") => readFileSync(join(cwd, `${name}.recording`), "utf8");
  /** Returns the lines of a recording file, without its first line, and without the keys and times, which vary. */
  const readEntries = (name) =>
    readRecording(name)
      .replace(/^[\d.]+ |[\da-f]{20} /gm, "")
      .split("\n")
      .filter(Boolean)
      .slice(1);
  return { cwd, record, readRecording, readEntries };
}

describe.skipIf(isMissing("bwrap"))("present record", () => {
  test("records a folder, then only what has changed", async () => {
    const { cwd, record, readRecording, readEntries } = createProject({
      "sub/a.slide": talkWithSnippets("../one.sh", "two.sh", "two.sh"),
      "one.sh": "echo one; sleep 0.1; echo é >&2; exit 3\n",
      "sub/two.sh": "printf 'a\\nb'\n",
      "plain.md": "# No code\n",
    });
    expect(await record(".")).toMatchObject({ status: 0, stderr: "" });
    const one = ["snippet ../one.sh", 'stdout "one\\n"', 'stderr "é\\n"', "exit 3"];
    expect(readEntries("sub/a.slide")).toEqual([...one, "snippet two.sh", 'stdout "a\\n"', 'stdout "b"', "exit 0"]);
    expect(readdirSync(cwd).sort()).toEqual(["one.sh", "plain.md", "sub"]);
    const before = readRecording("sub/a.slide");

    writeFiles(cwd, { "sub/two.sh": "echo new\n" });
    const missing = "sub/a.slide:6: two.sh has no recording\nsub/a.slide.recording: two.sh is stale\n";
    expect(await record("-check", "sub")).toMatchObject({ status: 1, stdout: missing });
    expect(readRecording("sub/a.slide")).toBe(before);
    expect((await record("sub/a.slide")).stdout).not.toContain("one.sh");
    expect(readEntries("sub/a.slide")).toEqual([...one, "snippet two.sh", 'stdout "new\\n"', "exit 0"]);
    expect((await record("-check", ".")).status).toBe(0);

    writeFiles(cwd, { "sub/a.slide": talkWithSnippets() });
    await record(".");
    expect(readdirSync(join(cwd, "sub")).sort()).toEqual(["a.slide", "two.sh"]);
  });

  test("stops endless snippets, records a failed build, and reports a snippet that cannot run", async () => {
    const { record, readEntries } = createProject({
      "a.slide": talkWithSnippets("flood.sh", "slow.sh", "bad.ts", "x.zig"),
      "flood.sh": "yes\n",
      "slow.sh": "sleep 100\n",
      "bad.ts": "let (\n",
      "x.zig": "const x = 1;\n",
    });
    const { status, stderr } = await record("-play-timeout", "1s", "a.slide");
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^a.slide:8: x.zig is not recorded: No language/)]);
    expect(readEntries().filter((line) => line === 'stdout "y\\n"')).toHaveLength(2000);
    expect(readEntries().filter((line) => /^(stopped|failed|exit)/.test(line))).toEqual([
      'stopped "the rest of the output was not recorded"',
      'stopped "stopped at the time limit of 1 s"',
      'failed "build failed"',
    ]);
  });

  test("keeps a recording whose file is missing, and replaces a broken file only when forced", async () => {
    const old = `present recording 1\nsnippet ${key} gone.sh\n0 exit 0\n`;
    const { cwd, record, readRecording, readEntries } = createProject({
      "a.slide": talkWithSnippets("gone.sh"),
      "a.slide.recording": old,
    });
    expect(await record(".")).toMatchObject({ status: 1, stderr: expect.stringContaining("a.slide:5: There is no") });
    expect(readRecording()).toBe(old);

    writeFiles(cwd, { "gone.sh": "true\n", "a.slide.recording": `${old}<<<<<<< HEAD\n` });
    expect(await record(".")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^a.slide.recording:4: .*-force/),
    });
    expect((await record("-force", ".")).status).toBe(0);
    expect(readEntries()).toEqual(["snippet gone.sh", "exit 0"]);
  });
});

describe.skipIf(isMissing("bwrap", "python3"))("failures of the set-up", () => {
  const greet = "print('Hi', input(), input())\n";

  test.each(["bubblewrap", "none"])(
    "are reported under %s, and a program's own failure is recorded",
    async (backend) => {
      const { record, readEntries } = createProject({
        "a.slide": talkWithSnippets("ask.py", "ask.sh", "npm.js", "file.py", "own.py", "up.js"),
        "ask.py": greet,
        "ask.sh": "read name || exit 1\n",
        "npm.js": 'require("@no/such-package/sub");\n',
        "file.py": "open('data.csv')\n",
        "up.js": 'import "../above.js";\n',
        "own.py": "raise SystemExit(3)\n",
      });
      const { status, stdout, stderr } = await record("-sandbox", backend, ".");
      expect(status).toBe(1);
      expect(stdout).not.toContain("up to date");
      expect(stderr).toMatch(/a.slide:5: ask.py is not recorded: exit status 1 \(EOFError.*\n.*-input FILE/);
      expect(stderr).toMatch(/a.slide:6: ask.sh is not recorded.*\n.*-input FILE/);
      expect(stderr).toMatch(/a.slide:7: npm.js is not recorded.*\n.*npm install @no\/such-package --prefix \.\n/);
      expect(stdout).toMatch(/a.slide:8: file.py is recorded: exit 1.*\n.*-with FILE.*-play-files/);
      expect(stderr).toMatch(/up.js is not recorded.*\n.*its own folder/);
      expect(stdout + stderr).not.toContain("-play-net");
      const ends = readEntries().filter((line) => !line.startsWith("stderr"));
      expect(ends).toEqual(["snippet file.py", "exit 1", "snippet own.py", "exit 3"]);
    },
  );

  test("-input gives the answers, to check -run too, and counts in the key", async () => {
    const { cwd, record, readRecording } = createProject({
      "a.slide": talkWithBody('.play -input in.txt ask.py\n\n```sh play input="in.txt"\ntac\n```'),
      "ask.py": greet,
      "in.txt": "Ada\r\nBo\r\n",
    });
    const printed = () =>
      Array.from(readRecording().matchAll(/stdout (".*")/g), ([, text]) => JSON.parse(text)).join("");
    expect(await record(".")).toMatchObject({ status: 0, stderr: "" });
    expect(printed()).toBe("Hi Ada Bo\nBo\nAda\n");
    writeFiles(cwd, { "in.txt": "Ada\nBo\n" });
    expect((await record("-check", ".")).status).toBe(0);
    expect(await runPresent(["check", "-run", "-strict", "."], { cwd })).toMatchObject({ status: 0, stdout: "" });
    writeFiles(cwd, { "in.txt": "Ada\n" });
    expect(await record(".")).toMatchObject({ status: 1, stderr: expect.stringContaining("more input") });
    writeFiles(cwd, { "in.txt": "" });
    expect((await record(".")).status).toBe(0);
    expect(readRecording()).toContain("EOFError");
  });

  test("do not replace good recordings under wasm", async () => {
    const { record, readRecording } = createProject({
      "a.slide": talkWithSnippets("os.js", "clone.js", "odd.js"),
      "os.js": 'console.log(require("os").EOL.length);\n',
      "clone.js": "console.log(structuredClone(1));\n",
      "odd.js": "console.profileEnd.call(console);\n",
    });
    expect((await record(".")).status).toBe(0);
    const before = readRecording();
    const { status, stderr } = await record("-sandbox", "wasm", "-force", ".");
    expect([status, stderr.match(/earlier recording is kept/g).length, readRecording()]).toEqual([1, 3, before]);
  });

  test("that are already stored are out of date", async () => {
    const { cwd, record, readRecording, readEntries } = createProject({
      "a.slide": talkWithSnippets("x.js"),
      "x.js": "\n",
    });
    await record(".");
    const failure = `0 stderr "Error: Cannot find module 'left-pad'\\n"\n0 exit 1`;
    writeFiles(cwd, { "a.slide.recording": readRecording().replace(/.* exit 0/, failure) });
    expect(await record("-check", ".")).toMatchObject({
      status: 1,
      stdout: expect.stringContaining("a.slide:5: x.js"),
    });
    expect((await record(".")).status).toBe(0);
    expect(readEntries()).toEqual(["snippet x.js", "exit 0"]);
  });
});

test("present record names the document in which an included snippet stands", async () => {
  const { record } = createProject({
    "a.slide": talkWithBody(".include part/b.slide"),
    "part/b.slide": talkWithBody("Text\n\n.play x.js"),
    "part/x.js": "\n",
  });
  expect((await record("-check", "a.slide")).stdout).toBe("part/b.slide:7: x.js has no recording\n");
});

test("present record prints its help, and reports usage errors", async () => {
  const { cwd, record } = createProject({ "a.slide": talkWithSnippets() });
  expect(await record("-help")).toMatchObject({ status: 0, stdout: expect.stringContaining("-force") });
  expect(await record()).toMatchObject({ status: 2, stderr: expect.stringContaining("PATH") });
  expect(await record("a.slide", "b.slide")).toMatchObject({ status: 2, stderr: expect.stringContaining("b.slide") });
  expect(existsSync(join(cwd, "a.slide.recording"))).toBe(false);
});

test("a server never sends a recording file, and logs a broken one without breaking the page", async () => {
  const server = await serveFiles({
    "a.slide": talkWithSnippets("s.sh"),
    "s.sh": "true\n",
    "a.slide.recording": "\nnonsense\n",
  });
  expect(await (await fetch(`${server.origin}/a.slide`)).text()).toContain("playground");
  await expect.poll(() => server.output).toContain("a.slide.recording:2: This is no recording");
  expect((await fetch(`${server.origin}/a.slide.recording`)).status).toBe(404);
});
