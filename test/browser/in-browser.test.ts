import { once } from "node:events";
import { createServer } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { recordingKey } from "../../server/snippets/recordings.ts";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { describeInOtherBrowsers } from "../support/other-browsers.ts";
import { serveFiles } from "../support/server.ts";
import { articleOf, expectRun, pressButton, typeInput } from "./run-support.ts";
import { appendToCode, crash } from "./stage-support.ts";

const openInChromium = useBrowser();
/** Nobody may run code on this server, and its pages have the content policy. */
const hosted = ["-hosted", "-auth", "public", "-run", "none", "-sandbox", "wasm"];

/** Starts a server that only counts what reaches it. */
async function startListener() {
  const listener = { url: "", connections: 0 };
  const server = createServer((_, response) => response.end()).on("connection", () => listener.connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return Object.assign(listener, { url: `http://127.0.0.1:${server.address().port}/` });
}

const probeOf = (url) => `const url = "${url}";
const settle = (target, good) => new Promise((resolve, reject) => Object.assign(target, { ["on" + good]: resolve, onerror: reject }));
const inner = (code) => settle(new Worker(URL.createObjectURL(new Blob([code]))), "message");
const attempts = {
  fetch: () => WorkerGlobalScope.prototype.fetch.call(self, url, { mode: "no-cors" }),
  request: () => { const request = new XMLHttpRequest(); request.open("GET", url, false); request.send(); },
  socket: () => settle(new WebSocket(url.replace("http", "ws")), "open"),
  events: () => settle(new EventSource(url), "open"),
  script: () => importScripts(url),
  module: () => (0, eval)("imp" + "ort('" + url + "')"),
  worker: () => inner("try { importScripts('" + url + "') } catch {} postMessage(origin)").then(({ data }) => data === "null" && Promise.reject()),
  database: () => settle(indexedDB.open("present.v1.runtimes"), "success"),
  cache: async () => (await caches.has("ours")) || Promise.reject(),
};
const alive = setInterval(() => {}, 100);
for (const [name, attempt] of Object.entries(attempts)) await Promise.resolve().then(attempt).then(() => console.log("reached", name), () => {});
clearInterval(alive);
console.log(origin, typeof document, typeof localStorage);`;

function defineTests(open) {
  test("JavaScript and TypeScript run with timers, input and Node's commonest modules", async () => {
    const snippets = {
      timers: [
        "js",
        'setTimeout(() => console.log(new Map([[1, { a: [2] }]])), 50);\nawait null;\nconsole.log(new URL("a:b").protocol, structuredClone(1));',
      ],
      modules: [
        "ts",
        `import assert from "node:assert/strict";
import { EventEmitter, once } from "node:events";
import path from "node:path";
import test from "node:test";
import { format } from "node:util";
test("passes", async () => {
  const emitter = new EventEmitter();
  setImmediate(() => emitter.emit("a", 1 as number));
  assert.deepEqual(await once(emitter, "a"), [1]);
});
test("fails", () => assert.equal(format("%s", path.join("a", "..", "b")), "c"));`,
      ],
      input: [
        "js",
        'import { createInterface } from "node:readline/promises";\nconst lines = createInterface({ input: process.stdin, output: process.stdout });\nconsole.log("Hi", await lines.question("Name? "));\nlines.close();',
      ],
      late: ["js", 'console.log(sep, (function () { return this; })());\nimport { sep } from "node:path";'],
      strict: ["js", '"use strict";\nconst module = Object.freeze({});\nmodule.a = 1;'],
      throws: ["js", "\nnull.a;"],
      newer: [
        "js",
        `import { EventEmitter, on } from "node:events";
import { styleText } from "node:util";
const emitter = new EventEmitter();
const events = on(emitter, "a", { close: ["end"] });
emitter.emit("a", "early");
setTimeout(() => emitter.emit("a", "late") && emitter.emit("end"));
for await (const [text] of events) console.log(styleText("red", text));
console.log(crypto.randomUUID());
await import("../up.js").catch(({ message }) => console.log(message));
process.memoryUsage();`,
      ],
      typo: ["ts", "let a: = 1;"],
    };
    const page = await open(`${(await serveFiles({ "a.article": articleOf(snippets) }, hosted)).origin}/a.article`);
    await expectRun(page, "timers").toMatchObject({
      source: "Browser",
      status: "Exit 0",
      text: "a: 1\nMap(1) { 1 => { a: [ 2 ] } }",
    });
    await expectRun(page, "modules").toMatchObject({
      status: "Exit 1",
      text: expect.stringMatching(/^✔ passes\n✖ fails\n.*AssertionError.*ℹ pass 1/s),
    });
    await expectRun(page, "input").toMatchObject({ status: "Running", text: "Name? " });
    await typeInput(page, "input", "Ada");
    await expectRun(page, "input", false).toMatchObject({ status: "Exit 0", text: "Name? Ada\nHi Ada" });
    await expectRun(page, "late").toMatchObject({ text: "/ undefined" });
    await expectRun(page, "newer").toMatchObject({
      text: expect.stringMatching(
        /^early\nlate\n[\da-f]{8}-[\da-f-]{27}\n.*from its own folder.*\n.*process.memoryUsage is not available in the browser/,
      ),
    });
    await expectRun(page, "strict").toMatchObject({ text: expect.stringMatching(/^TypeError/) });
    await expectRun(page, "throws").toMatchObject({
      status: "Exit 1",
      text: expect.stringMatching(/^TypeError(?!.*blob:)/s),
    });
    await expectRun(page, "typo").toMatchObject({
      status: "Build failed",
      text: expect.stringContaining("prog.ts:1:8"),
    });
  });

  test("a snippet reaches no network and no storage, and Kill and the output limit end it", async () => {
    const listener = await startListener();
    const snippets = {
      probe: ["js", probeOf(listener.url)],
      loop: ["js", 'console.log("in"); for (;;);'],
      flood: ["js", 'for (;;) console.log("x".repeat(99));'],
    };
    const { origin } = await serveFiles({ "a.article": articleOf(snippets) }, hosted);
    const page = await open(`${origin}/a.article`);
    await page.evaluate(() => caches.open("ours").then(Boolean));
    await expectRun(page, "loop").toMatchObject({ status: "Running", text: "in" });
    await pressButton(page, "loop", "Kill");
    await expectRun(page, "loop", false).toMatchObject({ status: "Killed" });
    await expectRun(page, "probe").toMatchObject({ status: "Exit 0", text: "null undefined undefined" });
    expect(listener.connections).toBe(0);
    await expectRun(page, "flood").toMatchObject({ status: "Stopped", notices: "Stopped at the output limit of 1 MB" });
  });

  test("HTML gets a preview with its files, which survives an endless loop and reaches nothing", async () => {
    const listener = await startListener();
    const html = `<link rel="stylesheet" href="a.css"><img src="${listener.url}"><p>Hi</p><script src="a.js"></script>
<script>while (true);</script>
<script>
fetch("${listener.url}", { mode: "no-cors" }).catch(async () => {
  const style = getComputedStyle(document.querySelector("p"));
  // Firefox has no styles for a frame until it has drawn it.
  if (!style.color) await new Promise(requestAnimationFrame);
  const seen = [origin, word, style.color, document.querySelector("[role=alert]").textContent];
  top.postMessage(seen.join(), "*");
  location = "${listener.url}";
});
</script>`;
    const files = {
      "a.article": articleOf({ a: ["html", html, "with=a.css with=a.js"] }),
      "a.css": "p { color: red }",
      "a.js": "var word = 'yes';",
    };
    const page = await open(`${(await serveFiles(files, hosted)).origin}/a.article`);
    await page.evaluate(() =>
      addEventListener("message", ({ data }) => data.includes(",") && Object.assign(window, { seen: data })),
    );
    await expectRun(page, "a").toMatchObject({ source: "Browser", status: "Preview" });
    await expect
      .poll(() => page.evaluate(() => window.seen))
      .toMatch(/^null,yes,rgb\(255, 0, 0\),.*A loop was stopped after 2 seconds/);
    await pressButton(page, "a", "Kill");
    await expectRun(page, "a", false).toMatchObject({ status: "Killed" });
    expect([listener.connections, await page.evaluate(() => document.querySelectorAll("iframe").length)]).toEqual([
      0, 0,
    ]);
  });

  test("Python asks for input, starts afresh each time, and goes on without the server", async () => {
    const listener = await startListener();
    const snippets = {
      guess: [
        "python",
        'import json, random\nsecret = random.random()\nprint(secret)\nname = input("Name? ")\nprint(json.dumps([name, secret]))',
      ],
      tasks: [
        "py",
        "import asyncio\nasync def say(n):\n  await asyncio.sleep(n / 20)\n  print(n)\nasync def main():\n  await asyncio.gather(say(2), say(1))\nasyncio.run(main())",
      ],
      fresh: [
        "py",
        `import js\nprint("secret" in globals(), js.origin)\nrequest = js.XMLHttpRequest.new()\nrequest.open("GET", "${listener.url}", False)\nrequest.send()`,
      ],
    };
    const server = await serveFiles({ "a.article": articleOf(snippets) }, hosted);
    const page = await open(`${server.origin}/a.article`);
    await expectRun(page, "guess").toMatchObject({
      status: "Running",
      text: expect.stringMatching(/^0\.\d+\nName\? $/),
    });
    await typeInput(page, "guess", "Ada");
    await expectRun(page, "guess", false).toMatchObject({
      status: "Exit 0",
      text: expect.stringMatching(/^(0\.\d+)\nName\? Ada\n\["Ada", \1\]$/),
    });
    await expectRun(page, "tasks").toMatchObject({ status: "Exit 0", text: "1\n2" });
    await crash(server);
    await expectRun(page, "fresh").toMatchObject({
      status: "Exit 1",
      text: expect.stringMatching(/^False null\nTraceback.*\n +File "prog.py", line 5/),
    });
    expect(listener.connections).toBe(0);
  }, 240_000);
}

describe.skipIf(isBrowserMissing)("in Chromium", () => {
  defineTests(openInChromium);

  test("a page loads a runtime only when it is used, says its size, and keeps it", async () => {
    const { origin } = await serveFiles({ "a.article": articleOf({ a: ["py", "print(1)"] }) });
    const page = await openInChromium(`${origin}/a.article`, asViewer);
    const fetched = () =>
      page.evaluate(
        () =>
          performance.getEntriesByType("resource").filter(({ name }) => /\.bin$|runtimes|browser-run/.test(name))
            .length,
      );
    expect(await fetched()).toBe(0);
    const held = [];
    await page.route("**/*.bin", (route) => held.push(route));
    await expectRun(page, "a").toMatchObject({ status: expect.stringMatching(/^Loading Python, \d\.\d MB: 0%/) });
    await page.unroute("**/*.bin");
    await expectRun(page, "a", false).toMatchObject({ text: "1" });
    await page.route("**/*.bin", (route) => route.abort());
    await page.reload();
    await expectRun(page, "a").toMatchObject({ source: "Browser", text: "1" });
  }, 120_000);

  test("JavaScript can be edited and run for the first time once the server has gone", async () => {
    const server = await serveFiles({ "a.article": articleOf({ a: ["js", "console.log(1);"] }) }, hosted);
    const page = await openInChromium("about:blank");
    await page.clock.install();
    await page.goto(`${server.origin}/a.article`);
    await page.clock.fastForward(6000);
    // The editor's support for the language comes last.
    const hasLoaded = async (response) => (await response.text().catch(() => "")).includes("as typescriptLanguage");
    await page.waitForResponse(hasLoaded);
    await crash(server);
    await appendToCode(page, "console.log(2);");
    await expectRun(page, "a").toMatchObject({ source: "Browser", text: "1\n2" });
  });

  test("the recording is played when the network does not answer", async () => {
    const key = recordingKey({ program: "print(1)\n", language: "py" });
    const recording = `present recording 1\nsnippet ${key}\n0 stdout "old"\n0 exit 0\n`;
    const files = { "a.article": articleOf({ a: ["py", "print(1)"] }), "a.article.recording": recording };
    const page = await openInChromium(`${(await serveFiles(files, hosted)).origin}/a.article`);
    await page.clock.install();
    await page.route("**/browser-run-*", () => {});
    await expectRun(page, "a").toMatchObject({ source: "Browser", status: "Starting" });
    await page.clock.fastForward(10_000);
    await expectRun(page, "a", false).toMatchObject({ source: "Recording", text: "old" });
  });

  test("each snippet gets its own files, and one that the server's sandbox cannot run goes to the browser", async () => {
    const show = 'import { readFileSync } from "node:fs";\nconsole.log(readFileSync("n.txt", "utf8"));';
    const snippets = {
      one: ["js", show, "with=../one/n.txt"],
      two: ["js", show, "with=../two/n.txt"],
      lacking: ["js", 'console.log(new URL("a:b").protocol);'],
    };
    const files = { "in/a.article": articleOf(snippets), "one/n.txt": "1", "two/n.txt": "2" };
    const page = await openInChromium(`${(await serveFiles(files, ["-sandbox", "wasm"])).origin}/in/a.article`);
    await expectRun(page, "two").toMatchObject({ source: "Server", text: "2" });
    await expectRun(page, "lacking").toMatchObject({ source: "Browser", text: "a:" });
  });

  test("a preview follows the typing, on a follower's page too", async () => {
    const { origin } = await serveFiles({ "t.slide": articleOf({ a: ["html", "<p>One"] }) }, ["-sandbox", "wasm"]);
    const [page, follower] = [
      await openInChromium(`${origin}/t.slide#2`),
      await openInChromium(`${origin}/t.slide?follow`, asViewer),
    ];
    await expectRun(page, "a").toMatchObject({ status: "Preview" });
    await appendToCode(page, " two");
    for (const each of [page, follower]) {
      const texts = () =>
        each.frameLocator(".output-preview").frameLocator("iframe >> nth=-1").locator("p").allTextContents();
      await expect.poll(() => texts().catch(String)).toEqual([expect.stringMatching(/^One two\s*$/)]);
    }
  });

  test("a program is stopped at the time limit", async () => {
    const { origin } = await serveFiles({ "a.article": articleOf({ a: ["js", "for (;;);"] }) }, hosted);
    const page = await openInChromium(`${origin}/a.article`);
    await page.clock.install();
    await expectRun(page, "a").toMatchObject({ status: "Running" });
    await page.clock.fastForward("10:01");
    await expectRun(page, "a", false).toMatchObject({ notices: "Stopped at the time limit of 10 minutes" });
  });
});

describeInOtherBrowsers(defineTests);
