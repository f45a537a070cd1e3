import { randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { splitArchive } from "../../server/protocol/txtar.ts";
import { PackageIndex } from "../../server/sandbox/go/package-index.ts";
import { createSandbox } from "../../server/sandbox/index.ts";
import { resolveSettings } from "../../server/sandbox/settings.ts";
import { createTempFolder } from "../support/folder.ts";
import { findProgram, isMissing } from "../support/programs.ts";
import { go, processesWith, publicFolderWith, runIn, sandboxWith } from "./support.ts";

// A cold build leaves cores idle, so fill the caches side by side.
beforeAll(async () => {
  const tests = { body: 'package p\nimport "testing"\nfunc TestNothing(*testing.T) {}' };
  const builds = [
    ["bubblewrap", tests],
    ["bubblewrap", { ...go(""), race: true }],
    ["wasm", tests],
    ["none", go("")],
  ];
  await Promise.all(
    builds.map(async ([backend, program]) => {
      const sandbox = createSandbox({ backend, warmUpAfterSeconds: false });
      await runIn(sandbox, program).finally(sandbox.close);
    }),
  );
});

describe.skipIf(isMissing("bwrap", "go")).each(["bubblewrap", "wasm", "none"])("Go under %s", (backend) => {
  test("runs a file with an ignore tag, and builds it once", async () => {
    const program = { body: `//go:build ignore && OMIT\n\n${go('print("hi")').body}` };
    const sandbox = sandboxWith(backend);
    const first = await runIn(sandbox, program);
    expect(first).toMatchObject({ stderr: "hi", end: { message: "", status: 0 } });
    expect(first.kinds).toContain("building");
    expect((await runIn(sandbox, program)).kinds).not.toContain("building");
  });

  test("errors and panics name the snippet's file and line", async () => {
    const sandbox = sandboxWith(backend);
    expect(await runIn(sandbox, { ...go("missing()"), name: "demo.go" })).toMatchObject({
      stderr: "./demo.go:4:1: undefined: missing\n",
      end: { outcome: "build-failed" },
    });
    const panicked = await runIn(sandbox, { ...go('panic("no")'), name: "demo.go" });
    expect(panicked).toMatchObject({ stderr: expect.stringContaining("\t./demo.go:4"), end: { status: 2 } });
  });

  test("runs an archive with packages, in the language version of its go.mod", async () => {
    const main =
      "var f []func(); for i := 0; i < 2; i++ { f = append(f, func() { print(i) }) }; f[0](); print(sub.A, b)";
    const body = `${go(main, "example.com/m/sub").body}-- b.go --\npackage main\nconst b = "b"
-- go.mod --\nmodule example.com/m\ngo 1.21\n-- sub/a.go --\npackage sub\nconst A = "a"\n`;
    expect((await runIn(sandboxWith(backend), { body })).stderr).toBe("2ab");
  });
});

// The `none` back end is left out, because it runs the same commands and would only fill a third build cache.
describe.skipIf(isMissing("bwrap", "go")).each(["bubblewrap", "wasm"])("Go's library under %s", (backend) => {
  test("sleeps and reads input", async () => {
    const program = go('var s string; fmt.Scan(&s); time.Sleep(time.Millisecond); fmt.Println("hi", s)', "fmt", "time");
    expect((await runIn(sandboxWith(backend), program, "you\n")).stdout).toBe("hi you\n");
  });

  test("runs tests and benchmarks", async () => {
    const body = `package sum\nimport "testing"
func TestGood(t *testing.T) {}\nfunc BenchmarkOnce(b *testing.B) { b.Log("measured"); b.SkipNow() }`;
    const { stdout, end } = await runIn(sandboxWith(backend), { body });
    expect(stdout).toMatch(/--- PASS: TestGood.*measured/s);
    expect(end.status).toBe(0);
  });
});

describe.skipIf(isMissing("bwrap", "go"))("Go under bubblewrap", () => {
  test("keeps what only the go command does: embedding, settings, and internal packages", async () => {
    const sandbox = sandboxWith("bubblewrap");
    const embeds =
      'package main\nimport _ "embed"\n//go:embed a.txt\nvar a string\nfunc main() { print(a) }\n-- a.txt --\nA';
    expect((await runIn(sandbox, { body: embeds })).stderr).toBe("A");
    const setting = `//go:debug panicnil=1\n${go("defer func() { print(recover() == nil) }(); panic(nil)").body}`;
    expect((await runIn(sandbox, { body: setting })).stderr).toBe("true");
    expect((await runIn(sandbox, go("_ = cpu.X86", "internal/cpu"))).stderr).toContain("not allowed");
  });

  test.skipIf(isMissing("gcc"))("finds a race", async () => {
    const racy = go("n := 0; done := make(chan bool); go func() { n++; done <- true }(); n++; <-done");
    expect((await runIn(sandboxWith("bubblewrap"), { ...racy, race: true })).stderr).toContain("DATA RACE");
  });

  test("refuses a package that cannot be run", async () => {
    const { end } = await runIn(sandboxWith("bubblewrap"), { body: "package library" });
    expect(end).toMatchObject({ outcome: "invalid", message: expect.stringContaining("not main") });
  });

  test("starts to warm its cache only after a while, and stops when the server does", async () => {
    const cacheFolder = join(createTempFolder(), "cache");
    const brief = sandboxWith("bubblewrap", { cacheFolder, warmUpAfterSeconds: undefined });
    await brief.ready;
    await brief.close();
    expect(existsSync(cacheFolder)).toBe(false);

    const lasting = sandboxWith("bubblewrap", { cacheFolder, warmUpAfterSeconds: 0 });
    // The warm-up runs at the lowest priority, so on a busy machine it may compile nothing for minutes.
    await expect.poll(() => processesWith(cacheFolder).length).toBeGreaterThan(0);
    await lasting.close();
    expect(processesWith(cacheFolder)).toEqual([]);
  });

  test("adds nothing of a snippet's to its cache", async () => {
    const { cacheFolder } = resolveSettings({});
    const began = Date.now() - 1000;
    const mark = randomUUID();
    const body = `${go(`print("${mark}")`).body}-- go.mod --\nmodule m\n`;
    expect((await runIn(sandboxWith("bubblewrap"), { body })).stderr).toBe(mark);
    const entries = readdirSync(cacheFolder, { recursive: true }).filter((name) => name.endsWith("-d"));
    expect(entries).not.toEqual([]);
    const fresh = entries.map((name) => join(cacheFolder, name)).filter((path) => statSync(path).mtimeMs > began);
    expect(fresh.filter((path) => readFileSync(path).includes(mark))).toEqual([]);
  });

  test("can read the standard library's source", async () => {
    const program = go('_, err := os.Stat(runtime.GOROOT() + "/src/fmt"); print(err == nil)', "os", "runtime");
    expect((await runIn(sandboxWith("bubblewrap"), program)).stderr).toBe("true");
  });

  test("says that the race detector needs a C compiler, where there is none", async () => {
    const folder = publicFolderWith();
    for (const name of ["bwrap", "go"]) symlinkSync(findProgram(name), join(folder, name));
    const sandbox = sandboxWith("bubblewrap", { environment: { PATH: folder, HOME: folder } });
    expect((await runIn(sandbox, { ...go(""), race: true })).end.message).toContain("needs a C compiler");
  });
});

test("the index of compiled packages starts afresh when the cache has been cleaned", () => {
  const cache = createTempFolder({ a: "", b: "" });
  const index = new PackageIndex(cache, "plain");
  index.add(`packagefile fmt=${cache}/a\npackagefile os=${cache}/b\n`, true);
  expect(index.read()).toMatchObject({ packages: { size: 2 }, complete: true });
  rmSync(join(cache, "b"));
  expect(index.read()).toEqual({ packages: new Map(), complete: false });
});

test.skipIf(isMissing("go"))("the race detector is refused in WebAssembly, with the reason", async () => {
  const { end } = await runIn(sandboxWith("wasm"), { ...go(""), race: true });
  expect(end).toMatchObject({ outcome: "unavailable", message: expect.stringMatching(/race detector.*bubblewrap/) });
});

test.each([
  "../a.go",
  "/tmp/a.go",
  "a/../../b.go",
  "a\\..\\b.go",
  "C:/a.go",
  "-flag.go",
  "nul.go",
  "prog.go",
  "prog.go/a",
])("an archive may not name %s", (name) =>
  expect(() => splitArchive(`package main\n-- ${name} --\n`, "prog.go")).toThrow(/not allowed|twice/),
);
