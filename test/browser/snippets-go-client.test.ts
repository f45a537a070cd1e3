import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { isMissing } from "../support/programs.ts";
import { serveFiles } from "../support/server.ts";

/** Debian's golang-golang-x-tools puts the scripts of Go's present here. */
const scripts = "/usr/share/golang-golang-x-tools/present/static";
const lacksScripts = !existsSync(scripts);
if (lacksScripts && process.env.CI) throw new Error("CI needs golang-golang-x-tools");
if (lacksScripts) console.warn("Skipping tests that need golang-golang-x-tools");
const open = useBrowser();
const go = (main) => `package main\nimport "os"\nfunc main() { ${main} }\n`;

describe.skipIf(isBrowserMissing || isMissing("go", "bwrap") || lacksScripts)("Go's playground.js", () => {
  test.each([
    ["SocketTransport", "exit status 3"],
    ["HTTPTransport", "status 3"],
  ])("runs programs through its %s", async (transport, status) => {
    const { origin } = await serveFiles({ "client.html": "<!doctype html><pre></pre>" });
    const page = await open(`${origin}/client.html`);
    for (const name of ["jquery.js", "playground.js"]) await page.addScriptTag({ path: `${scripts}/${name}` });
    await page.evaluate(`window.transport = new ${transport}()`);
    // The transport's socket is private, and sending throws until it is open.
    const run = (body) =>
      page.waitForFunction((body) => {
        try {
          return window.transport.Run(body, window.PlaygroundOutput(document.querySelector("pre")));
        } catch {
          return false;
        }
      }, body);
    const shown = (selector) => expect.poll(() => page.locator(selector).allTextContents(), { timeout: 50_000 });

    await run(go('os.Stdout.WriteString("<out>"); os.Stderr.WriteString("err"); os.Exit(3)'));
    await shown(".system").toEqual([expect.stringContaining(status)]);
    await shown(".stdout").toEqual(["<out>"]);
    await shown(".stderr").toEqual(["err"]);

    await run(go("os.Missing()"));
    await shown(".stderr").toContainEqual(expect.stringContaining("prog.go:3:18: undefined: os.Missing"));
    await shown(".system").toEqual([expect.stringContaining("build failed")]);
  });
});
