import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { hostFiles } from "../support/file-host.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { describeInOtherBrowsers } from "../support/other-browsers.ts";
import { packageFiles } from "../support/package-files.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { expectRun } from "./run-support.ts";
import { crash } from "./stage-support.ts";

const openInChromium = useBrowser();

async function expectScriptsToRun(page) {
  await expectRun(page, "imports").toMatchObject({ source: "Browser", text: "module 7 old own" });
  await expectRun(page, "requires").toMatchObject({ source: "Browser", text: "7 {}" });
  await page.evaluate(() =>
    addEventListener("message", ({ data }) => data === "from the page" && Object.assign(window, { seen: true })),
  );
  await expectRun(page, "page").toMatchObject({ status: "Preview" });
  await expect.poll(() => page.evaluate(() => window.seen)).toBe(true);
}

describe.skipIf(isBrowserMissing)("in Chromium", () => {
  test("a viewer loads packages only to use them, sees a change, and keeps them past a reload", async () => {
    const server = await serveFiles(packageFiles, ["-sandbox", "wasm"]);
    const page = await openInChromium(`${server.origin}/a.article`, asViewer);
    const requests = [];
    page.on("request", (request) => request.url().includes("/-/packages/") && requests.push(request));
    await expectRun(page, "plain").toMatchObject({ source: "Browser", text: "1" });
    expect(requests).toEqual([]);
    await expectScriptsToRun(page);
    await expectRun(page, "missing").toMatchObject({
      status: "Exit 1",
      notices: expect.stringMatching(/: npm install left-pad --prefix \.$/),
    });
    writeFiles(server.folder, { "node_modules/dual/node_modules/dep/n.json": '{ "n": 88 }' });
    await page.reload();
    await expectRun(page, "imports").toMatchObject({ text: "module 88 old own" });
    await page.reload();
    await expectRun(page, "plain").toMatchObject({ text: "1" });
    await crash(server);
    await expectRun(page, "imports").toMatchObject({ source: "Browser", text: "module 88 old own" });
  });

  test("a static site has its snippets' files and packages, on a plain host and in its folder", async () => {
    const out = createTempFolder();
    await runPresent(["build", createTempFolder(packageFiles), "-o", out]);
    await expectScriptsToRun(await openInChromium(pathToFileURL(join(out, "a.article.html")).href));
    const page = await openInChromium(`${await hostFiles(out)}/a.article.html`);
    await expectScriptsToRun(page);
    await expectRun(page, "python").toMatchObject({ source: "Browser", text: "hi 2 3" });
    await expectRun(page, "compiled").toMatchObject({ text: expect.stringContaining("fast has compiled code") });
  }, 120_000);

  test("one HTML file has them too", async () => {
    const cwd = createTempFolder(packageFiles);
    await runPresent(["export", "a.article", "-o", "a.html"], { cwd });
    const alone = createTempFolder({ "a.html": readFileSync(join(cwd, "a.html")) });
    await expectScriptsToRun(await openInChromium(pathToFileURL(join(alone, "a.html")).href));
  });
});

describeInOtherBrowsers((open) => {
  test("a hosted page runs a snippet with its packages", async () => {
    const { origin } = await serveFiles(packageFiles, [
      "-hosted",
      "-auth",
      "public",
      "-run",
      "none",
      "-sandbox",
      "wasm",
    ]);
    await expectRun(await open(`${origin}/a.article`), "imports").toMatchObject({ text: "module 7 old own" });
  });
});
