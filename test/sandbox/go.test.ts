import { existsSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PackageIndex } from "../../server/sandbox/go/package-index.ts";
import { splitArchive } from "../../server/sandbox/go/txtar.ts";
import { folderWith } from "../support/folder.ts";
import { lacks } from "../support/programs.ts";
import { go, processesWith, runIn, sandboxWith } from "./support.ts";

describe.skipIf(lacks("bwrap", "go")).each(["bubblewrap", "wasm", "none"])("Go under %s", (backend) => {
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

// Unconfined, the commands are the same, and would only fill a third build cache.
describe.skipIf(lacks("bwrap", "go")).each(["bubblewrap", "wasm"])("Go's library under %s", (backend) => {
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

describe.skipIf(lacks("bwrap", "go"))("Go under bubblewrap", () => {
  test("keeps what only the go command does: embedding, settings, and internal packages", async () => {
    const sandbox = sandboxWith("bubblewrap");
    const embeds =
      'package main\nimport _ "embed"\n//go:embed a.txt\nvar a string\nfunc main() { print(a) }\n-- a.txt --\nA';
    expect((await runIn(sandbox, { body: embeds })).stderr).toBe("A");
    const setting = `//go:debug panicnil=1\n${go("defer func() { print(recover() == nil) }(); panic(nil)").body}`;
    expect((await runIn(sandbox, { body: setting })).stderr).toBe("true");
    expect((await runIn(sandbox, go("_ = cpu.X86", "internal/cpu"))).stderr).toContain("not allowed");
  });

  test.skipIf(lacks("gcc"))("finds a race", async () => {
    const racy = go("n := 0; done := make(chan bool); go func() { n++; done <- true }(); n++; <-done");
    expect((await runIn(sandboxWith("bubblewrap"), { ...racy, race: true })).stderr).toContain("DATA RACE");
  });

  test("refuses a package that cannot be run", async () => {
    const { end } = await runIn(sandboxWith("bubblewrap"), { body: "package library" });
    expect(end).toMatchObject({ outcome: "invalid", message: expect.stringContaining("not main") });
  });

  test("warms its cache only after a while, and stops when the server does", async () => {
    const cacheFolder = join(folderWith(), "cache");
    const brief = sandboxWith("bubblewrap", { cacheFolder, warmUpAfterSeconds: undefined });
    await brief.ready;
    await brief.close();
    expect(existsSync(cacheFolder)).toBe(false);

    const lasting = sandboxWith("bubblewrap", { cacheFolder, warmUpAfterSeconds: 0 });
    const compiled = () => readdirSync(cacheFolder, { recursive: true }).filter((name) => name.endsWith("-d"));
    await expect.poll(() => compiled().length).toBeGreaterThan(0);
    await lasting.close();
    expect(processesWith(cacheFolder)).toEqual([]);
  });

  test("adds nothing of a snippet's to its cache, and recovers when the cache is cleaned", async () => {
    const cacheFolder = folderWith();
    const sandbox = sandboxWith("bubblewrap", { cacheFolder });
    const entries = () => readdirSync(cacheFolder, { recursive: true }).filter((name) => /-[ad]$/.test(name));
    const withModule = (main) => ({ body: `${go(main).body}-- go.mod --\nmodule m\n` });
    await runIn(sandbox, go("print(1)"));
    const before = entries();
    expect((await runIn(sandbox, withModule("print(2)"))).stderr).toBe("2");
    expect(entries()).toEqual(before);

    const [toolchain] = readdirSync(cacheFolder);
    const { packages } = new PackageIndex(join(cacheFolder, toolchain, "build"), "plain").read();
    rmSync(packages.get("internal/goos"));
    expect((await runIn(sandbox, go("print(3)"))).stderr).toBe("3");
  });
});

test.skipIf(lacks("go"))("the race detector says that WebAssembly cannot have it", async () => {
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
