import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import {
  bullets,
  createSvg,
  expectEventually,
  expectHash,
  expectTitle,
  expectVisibleCount,
  expectVisibleTexts,
  fence,
  lines,
  phone,
  pressKeys,
  talkOf,
  useTalks,
} from "./stage-support.ts";

const open = useBrowser();
const row = (cell: string) => `|${` ${cell} |`.repeat(9)}`;
const url = useTalks({
  "t.slide": talkOf(
    `Steps\n\n${bullets(20)}\n\n.pause\n\nAfterthought`,
    `Code\n\n${fence(`x := "${"wide ".repeat(40)}"`, "go")}\n\n${"unbroken".repeat(20)}`,
    `Table\n\n${lines(3, (number) => row(number === 2 ? "---" : "Unbreakable"))}\n\n${bullets(20)}`,
    "Media\n\n.image wide.svg _ 900\n\n.iframe inner.html 400 900",
  ),
  "wide.svg": createSvg(4000, 500),
  "inner.html": "<!doctype html><title>Inner</title><p>Inside",
});

async function expectFlowingPage(page: Page): Promise<void> {
  await expectVisibleTexts(page, "main h2").toEqual(["Steps", "Code", "Table", "Media", "Thank you"]);
  await expectVisibleTexts(page, "#steps p").toEqual(["Afterthought"]);
  const measured = await page.evaluate(() => ({
    width: document.documentElement.scrollWidth,
    type: Number.parseFloat(getComputedStyle(document.querySelector("li")).fontSize),
  }));
  expect(measured.width).toBe(360);
  expect(measured.type).toBeGreaterThanOrEqual(16);
}

describe.skipIf(isBrowserMissing)("the reading view", () => {
  test("is what a phone gets, and one tap leads to the slide being read", async () => {
    const page = await open(await url("t.slide"), phone);
    await expectFlowingPage(page);
    await page.$eval("#table", (slide) => slide.scrollIntoView());
    await page.tap(".to-slides");
    await expectVisibleTexts(page, "main h2").toEqual(["Table"]);
    await expectHash(page).toBe("#4");
    await page.reload();
    await expectVisibleTexts(page, "main h2").toEqual(["Table"]);
  });

  test("opens at the slide in the URL, and R leads there and back with the step", async () => {
    const page = await open(await url("t.slide?view=read#4"));
    const top = (selector: string) =>
      expectEventually(async () => Math.abs((await page.locator(selector).boundingBox()).y));
    await top("#table").toBeLessThan(80);
    await pressKeys(page, "r");
    await expectTitle(page).toBe("Table");
    await pressKeys(page, "Home", "Space", "Space", "r");
    await expectVisibleCount(page, "main > article").toBe(6);
    await top("#steps").toBeLessThan(80);
    await pressKeys(page, "r");
    await expectVisibleCount(page, "main > article").toBe(1);
    await expectHash(page).toBe("#2.1");
  });

  test("works with scripts off, where frames are one tap away", async () => {
    const page = await open(await url("t.slide"), { ...phone, javaScriptEnabled: false });
    await expectFlowingPage(page);
    await expectVisibleCount(page, ".to-slides, iframe").toBe(0);
    await page.getByRole("link", { name: "Show frames" }).tap();
    await page.waitForURL(/view=read/);
    await expectFlowingPage(page);
    await expectVisibleCount(page, ".reading-bar .button").toBe(0);
    expect(await page.locator("iframe:visible").getAttribute("src")).toContain("inner.html");
  });
});
