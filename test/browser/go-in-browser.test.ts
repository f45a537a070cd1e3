import { existsSync, readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { BrowserToolchain } from "../../server/sandbox/go/browser-toolchain.ts";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { exerciseFiles, workshopOf } from "../support/exercises.ts";
import { hostFiles } from "../support/file-host.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { describeInOtherBrowsers } from "../support/other-browsers.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { check } from "./exercise-support.ts";
import { articleOf, expectRun, pressButton, typeInput } from "./run-support.ts";
import { appendToCode, crash } from "./stage-support.ts";

const lacksGo = isMissing("go");
const openInChromium = useBrowser();
/** Nobody may run code on this server, and its pages have the content policy. */
const hosted = ["-hosted", "-auth", "public", "-run", "none", "-sandbox", "wasm"];

const program = (imports, body, options = "") => [
  "go",
  `package main\n${imports.map((name) => `import "${name}"\n`).join("")}func main() {\n${body}\n}`,
  options,
];
const vendored = {
  "go.mod": "module talk\ngo 1.21\nrequire example.com/word v1.0.0\n",
  "vendor/modules.txt": "# example.com/word v1.0.0\n## explicit\nexample.com/word\n",
  "vendor/example.com/word/word.go": 'package word\nimport "html"\nvar Text = html.EscapeString("<")\n',
};
const usesModule = program(["example.com/word"], "println(word.Text)");

// The first time, this takes minutes. After that the toolchain is in the user's cache folder.
beforeAll(async () => void (lacksGo || (await new BrowserToolchain().load())), 900_000);

test.skipIf(lacksGo)("a toolchain that is deleted while it is in use is built again", async () => {
  const toolchain = new BrowserToolchain({ cacheFolder: createTempFolder() });
  onTestFinished(() => toolchain.close());
  const file = { name: "a", path: "a", size: 0 };
  const index = { minor: 21, compiler: file, linker: file, glue: file, packages: [] };
  const folder = dirname(await toolchain.locate("a"));
  writeFiles(folder, { a: "", "index-1.json": JSON.stringify(index) });
  expect(await toolchain.load()).toEqual(index);
  rmSync(folder, { recursive: true });
  toolchain.load().catch(() => {});
  await expect.poll(() => toolchain.progress).toBeTypeOf("number");
});

function defineTests(open) {
  test.skipIf(lacksGo)(
    "Go sleeps, reads input, is killed, and reaches nothing of the page's",
    async () => {
      const snippets = {
        ask: program(
          ["fmt", "time"],
          `go func() { time.Sleep(time.Millisecond); fmt.Print("Name? ") }()
var name string
fmt.Scan(&name)
fmt.Println("Hi", name)
for {}`,
        ),
        probe: program(
          ["syscall/js"],
          `println(js.Global().Get("origin").String())
request := js.Global().Get("XMLHttpRequest").New()
request.Call("open", "GET", "ORIGIN/-/health", false)
request.Call("send")`,
        ),
      };
      const server = await serveFiles({}, hosted);
      writeFiles(server.folder, { "a.article": articleOf(snippets).replace("ORIGIN", server.origin) });
      const page = await open(`${server.origin}/a.article`);
      await expectRun(page, "ask").toMatchObject({ source: "Browser", status: "Running", text: "Name? " });
      await typeInput(page, "ask", "Ada");
      await expectRun(page, "ask", false).toMatchObject({ status: "Running", text: "Name? Ada\nHi Ada" });
      await pressButton(page, "ask", "Kill");
      await expectRun(page, "ask", false).toMatchObject({ status: "Killed" });
      await expectRun(page, "probe").toMatchObject({
        status: "Exit 2",
        text: expect.stringMatching(/^null\npanic: JavaScript error/),
      });
    },
    180_000,
  );
}

describeInOtherBrowsers(defineTests);

describe.skipIf(isBrowserMissing || lacksGo)("in Chromium", () => {
  defineTests(openInChromium);

  test("a learner checks an exercise", async () => {
    const { origin } = await serveFiles({ ...exerciseFiles, "a.article": workshopOf("go") }, hosted);
    const { tests } = await check(await openInChromium(`${origin}/a.article`), "go");
    expect(tests).toEqual(["TestAbs › of 2", "TestAbs › of -2got -2, want 2", "ExampleAbsExpected1Got-1"]);
  }, 180_000);

  test("a viewer runs each kind of Go program, and goes on without the server", async () => {
    const snippets = {
      typo: program([], "x := 1"),
      deadlock: program([], "<-make(chan int)"),
      endless: program([], "var f func() int\nf = func() int { return f() + 1 }\nf()"),
      calls: program(
        ["net"],
        'l, _ := net.Listen("tcp", "localhost:80")\ngo l.Accept()\n_, err := net.Dial("tcp", "localhost:80")\nprintln(err == nil)',
      ),
      files: program(
        ["fmt", "os"],
        'text, _ := os.ReadFile("a.txt")\nos.WriteFile("/tmp/b", text, 0600)\nos.Rename("/tmp/b", "c")\nagain, _ := os.ReadFile("c")\nlist, _ := os.ReadDir(".")\nfmt.Println(string(again), list)',
        "with=a.txt",
      ),
      archive: [
        "go",
        `package main
import (_ "embed"; "talk/inner")
//go:embed *.txt
var text string
func main() { println(inner.Twice(text)) }
-- go.mod --
module talk
-- inner/inner.go --
package inner
func Twice(text string) string { return text + text }`,
        "with=a.txt",
      ],
      tests: [
        "go",
        `package sum
import ("fmt"; "testing")
func TestFails(t *testing.T) { t.Error("wrong") }
func Testify() {}
func Example() {
	fmt.Println("a\\nb")
	// Output:
	// a
	// b
}`,
      ],
      module: usesModule,
      unknown: program(["nowhere"], ""),
      later: program(
        ["sort", "strings"],
        'words := []string{"b", "a"}\nsort.Strings(words)\nprintln(strings.Join(words, ""))',
      ),
    };
    const server = await serveFiles({ "a.article": articleOf(snippets), "a.txt": "ab", ...vendored }, [
      "-sandbox",
      "wasm",
    ]);
    const page = await openInChromium(`${server.origin}/a.article`, asViewer);
    const held = [];
    await page.route("**/go-link-*.bin", (route) => held.push(route));
    await expectRun(page, "typo").toMatchObject({ status: expect.stringMatching(/^Loading Go, \d\d\.\d MB: \d+%/) });
    await page.unroute("**/go-link-*.bin");
    await expectRun(page, "typo", false).toMatchObject({
      status: "Build failed",
      text: expect.stringMatching(/^\.\/prog\.go:3:1: .*not used/),
    });
    await page.getByText("prog.go:3:1").click();
    await expect
      .poll(() => page.evaluate(() => getSelection().anchorNode.parentElement.closest(".cm-line")?.textContent))
      .toBe("x := 1");

    await expectRun(page, "deadlock").toMatchObject({
      status: "Exit 2",
      text: expect.stringMatching(/^fatal error: all goroutines are asleep - deadlock!\n.*prog\.go:3 \S+$/s),
    });
    await expectRun(page, "endless").toMatchObject({ text: expect.stringMatching(/^fatal error: stack overflow/) });
    await expectRun(page, "calls").toMatchObject({ status: "Exit 0", text: "true" });
    await expectRun(page, "files").toMatchObject({ status: "Exit 0", text: "ab [- a.txt - c - prog.go]" });
    await expectRun(page, "archive").toMatchObject({ status: "Exit 0", text: "abab" });
    await expectRun(page, "tests").toMatchObject({
      status: "Exit 1",
      text: expect.stringMatching(/prog_test\.go:3: wrong\n--- FAIL: TestFails.*--- PASS: Example /s),
    });
    await expectRun(page, "module").toMatchObject({ status: "Exit 0", text: "&lt;" });
    await expectRun(page, "unknown").toMatchObject({ notices: expect.stringContaining("no package nowhere") });

    await page.route("**/*.bin", (route) => route.abort());
    await page.reload();
    await expectRun(page, "deadlock").toMatchObject({ status: "Exit 2" });
    await crash(server);
    await expectRun(page, "later").toMatchObject({ source: "Browser", text: "ab" });
  }, 180_000);

  test("a static site has the compiler and the packages that it needs, unless they are left out", async () => {
    const snippets = { module: usesModule, script: ["", "#!/bin/sh\necho 1"] };
    const [folder, out] = [createTempFolder({ "a.article": articleOf(snippets), ...vendored }), createTempFolder()];
    const build = (...flags) => runPresent(["build", folder, "-o", out, ...flags]);
    const notices = async (...flags) => (await build(...flags)).stderr.match(/a\.article:\d+(?=: .*will not run)/g);
    const runtimes = join(out, "-/static/runtimes");
    expect(await notices()).toEqual(["a.article:15"]);
    expect(readdirSync(runtimes).filter((name) => /^go-(html|net-http|regexp)-[A-Z\d]/.test(name))).toHaveLength(2);

    const page = await openInChromium(`${await hostFiles(out)}/a.article.html`);
    await appendToCode(page, "\nfunc init() { print(1) }");
    await expectRun(page, "module").toMatchObject({ source: "Browser", text: "1&lt;" });

    expect(await notices("-go=false")).toEqual(["a.article:5", "a.article:15"]);
    expect(existsSync(runtimes)).toBe(false);
  }, 180_000);

  test("a viewer is told how far the server has come with the compiler", async () => {
    const env = { ...process.env, XDG_CACHE_HOME: createTempFolder() };
    const server = await serveFiles({ "a.article": articleOf({ a: program([], "") }) }, ["-sandbox", "wasm"], { env });
    const page = await openInChromium(`${server.origin}/a.article`, asViewer);
    await expectRun(page, "a").toMatchObject({
      status: expect.stringMatching(/^The server is preparing Go, once: \d+%/),
    });
    expect(await server.stop()).toBe(0);
  });
});
