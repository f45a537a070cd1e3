import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent, serveFiles } from "../support/server.ts";

const open = useBrowser();
const filler = (at) => [
  `more/${at}.article`,
  `# Note ${at}\n2 Jan ${1900 + at}\nTags: notes\n\nBo\n\n## One\n\nFiller\n`,
];
const files = {
  "x/rivers.slide": "# Rivers\n2 Jan 2020\nTags: water\n\nAda\n\n## One\n\nText\n\n## Mouth\n\nAn estuary `<img>`\n",
  ...Object.fromEntries(Array.from({ length: 52 }, (_, at) => filler(at))),
};

async function searchAndOpen(page) {
  await page.keyboard.press("/");
  await page.keyboard.type("estaury");
  await page.getByRole("option", { name: "Rivers Slide 3 · Mouth An estuary <img>" }).waitFor();
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.locator("#mouth.current").waitFor();
}

describe.skipIf(isBrowserMissing)("the library", () => {
  test("is searched by keyboard, and axe finds nothing", { timeout: 120_000 }, async () => {
    const { origin } = await serveFiles(files, ["-play=false"]);
    const page = await open(origin);
    const check = async (view) => {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
      expect
        .soft(
          violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          view,
        )
        .toEqual([]);
    };
    // Just after a start, the latest documents arrive by a live update.
    await page.getByRole("link", { name: "Rivers" }).waitFor();
    await check("front page");
    await searchAndOpen(page);

    await page.emulateMedia({ colorScheme: "dark" });
    await page.goto(`${origin}/-/tags/notes?page=2`);
    await page.getByRole("combobox").fill("filler");
    await page.getByText("52 results").waitFor();
    await page.keyboard.press("ArrowDown");
    await check("a tag, with suggestions");
    await page.keyboard.press("ArrowUp");
    await page.keyboard.press("Enter");
    await page.waitForURL(`${origin}/-/search?q=filler`);
    await page.setViewportSize({ width: 360, height: 700 });
    await check("search");
    await page.getByRole("searchbox").fill("fill");
    await page.getByRole("button", { name: "More results" }).click();
    await expect.poll(() => page.locator(".hit").count()).toBe(40);
    await page.waitForURL(`${origin}/-/search?q=fill`);
  });

  test("works in a static site, from file://", async () => {
    const out = createTempFolder();
    const { status } = await runPresent(["build", createTempFolder(files), "-o", out, "-url", "https://t.example/in/"]);
    expect(status).toBe(0);
    const read = (path) => readFileSync(join(out, path), "utf8");
    for (const path of ["-/feed.atom", "-/feed.json", "-/sitemap.xml", "x/rivers.slide.html"])
      expect(read(path), path).toContain("https://t.example/in/x/rivers.slide.html");
    expect(read("-/sitemap.xml")).toContain("<loc>https://t.example/in/more/</loc>");

    const page = await open(pathToFileURL(join(out, "more/index.html")).href);
    for (const name of ["Title", "Next", "notes", "Oldest", "Next"]) {
      await Promise.all([page.waitForEvent("load"), page.getByRole("link", { name, exact: true }).first().click()]);
    }
    expect(await page.locator("h3").allInnerTexts()).toEqual(["Note 50", "Note 51"]);
    await searchAndOpen(page);
    await page.goto(pathToFileURL(join(out, "index.html")).href);
    await page.getByRole("combobox").fill("filler");
    await page.keyboard.press("Enter");
    await page.locator(".search-page").getByText("52 results").waitFor();
  });
});
