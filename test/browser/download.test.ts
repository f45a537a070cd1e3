import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/folder.ts";
import { serveFiles } from "../support/server.ts";
import { expectRun } from "./run-support.ts";
import { fence, talkWith } from "./snippets-support.ts";
import { waitForAuthor } from "./stage-support.ts";

const open = useBrowser();
const plain = talkWith(fence("console.log(1)", "js"));
const runnable = talkWith(fence("console.log(6 * 7)", "js play"));

/** Each of these texts is only in the script or the stylesheet of one feature. */
const marks = ["Edited, not stored", ".output-text", "Larger notes", ".speaker-notes"];

async function listLoadedMarks(page) {
  const text = await page.evaluate(async () => {
    const urls = performance.getEntriesByType("resource").map(({ name }) => name);
    const texts = urls.filter((url) => /\.(js|css)$/.test(url)).map(async (url) => (await fetch(url)).text());
    return (await Promise.all(texts)).join();
  });
  return marks.filter((mark) => text.includes(mark));
}

describe.skipIf(isBrowserMissing)("what a page downloads", () => {
  test("is only the features that it uses, and its tools work without the server", async () => {
    const server = await serveFiles({ "plain.slide": plain, "plain.article": plain, "run.slide": runnable });
    const page = await open(`${server.origin}/run.slide`);
    expect(await listLoadedMarks(page)).toEqual(marks.slice(0, 2));
    for (const [path, wanted] of [
      ["plain.slide?view=presenter", marks.slice(2)],
      ["plain.article", []],
      ["plain.slide#2", []],
    ]) {
      await page.goto(`${server.origin}/${path}`);
      expect(await listLoadedMarks(page), path).toEqual(wanted);
    }
    await server.stop();
    expect(await page.locator(".code-tools").allTextContents()).toEqual(["Copy"]);
    for (const [key, selector] of Object.entries({ o: "html.overview", p: "html.drawing", h: "dialog[open]" })) {
      await page.keyboard.press(key);
      await page.locator(selector).waitFor({ state: "attached" });
      await page.keyboard.press("Escape");
    }
  });

  test("grows without a reload when a save adds the first snippet", async () => {
    const { origin, folder } = await serveFiles({ "t.slide": plain }, ["-run", "none"]);
    const page = await open(`${origin}/t.slide#2`);
    await waitForAuthor(page);
    const loadedAt = await page.evaluate(() => performance.timeOrigin);
    writeFiles(folder, { "t.slide": runnable });
    await expectRun(page, "code").toMatchObject({ text: "42" });
    expect(await page.locator(".output").evaluate((panel) => getComputedStyle(panel).position)).toBe("absolute");
    expect(await page.evaluate(() => performance.timeOrigin)).toBe(loadedAt);
  });

  test("is tried again at the next save, if the script of the first snippet did not arrive", async () => {
    const { origin, folder } = await serveFiles({ "t.slide": plain });
    const page = await open(`${origin}/t.slide#2`);
    await waitForAuthor(page);
    await page.route("**/snippets.js", (route) => route.abort(), { times: 1 });
    const failure = page.waitForEvent("requestfailed");
    writeFiles(folder, { "t.slide": runnable });
    await failure;
    writeFiles(folder, { "t.slide": `${runnable}\nMore\n` });
    await page.getByRole("button", { name: "Run", exact: true }).waitFor();
  });
});
