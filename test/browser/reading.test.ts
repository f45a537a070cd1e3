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
const diagram = fence("flowchart LR\nParse --> Check --> Render --> Compress --> Cache --> Respond", "mermaid");
const url = useTalks({
  "t.slide": talkOf(
    `Steps\n\n${bullets(20)}\n\n.pause\n\nAfterthought`,
    `Code\n\n${fence(`x := "${"wide ".repeat(40)}"`, "go")}\n\n${"unbroken".repeat(20)}`,
    `Table\n\n${lines(3, (number) => row(number === 2 ? "---" : "Unbreakable"))}\n\n${bullets(20)}`,
    "Media\n\n.image wide.svg _ 900\n\n.iframe inner.html 400 900",
  ),
  "links.slide": talkOf(
    `One\n\n${bullets(30)}`,
    `Two\n\n${bullets(30)}\n\n[Onward](#goal)\n\n${bullets(30)}`,
    `Three\n\n${bullets(40)}\n\n.pause\n\n{#goal}\nGoal`,
    `Four\n\n${bullets(30)}`,
  ),
  "wide.slide": talkOf(`Diagram\n\n${diagram}`),
  "wide.article": talkOf(`Diagram\n\n${diagram}`),
  "languages.slide": talkOf(
    'Mixed\n\n{lang=ar}\nمرحبا!\n\n<p lang="he">שלום!</p>\n\n{lang=az-Arab}\nسلام\n\n{lang=ar-Latn}\nMarhaban',
    "عنوان {lang=fa}\n\nسلام\n\n{lang=en}\nHello\n\n{lang=ar dir=ltr}\nسلام",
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

  test("a link leads to its target, and Back and Forward to where the reader was", async () => {
    const page = await open(await url("links.slide"), phone);
    const topOf = async (selector: string) => (await page.locator(selector).boundingBox()).y;
    const link = "a[href='#goal']";
    await page.$eval(link, (anchor) => anchor.scrollIntoView({ block: "center" }));
    const before = await topOf(link);
    await page.tap(link);
    await expectEventually(() => topOf("#goal")).toBeCloseTo(67, -1);
    await page.goBack();
    await expectEventually(() => topOf(link)).toBeCloseTo(before, -1);
    await expectHash(page).toBe("#3");
    await page.reload();
    await expectEventually(() => topOf(link)).toBeCloseTo(before, -1);
    await page.goForward();
    await expectEventually(() => topOf("#goal")).toBeCloseTo(67, -1);
  });

  test("Back from the slides returns to the place that was being read", async () => {
    const page = await open(await url("links.slide"), phone);
    await page.$eval("#two li:nth-child(9)", (item) => item.scrollIntoView());
    const before = await page.evaluate(() => scrollY);
    await page.tap(".to-slides");
    await expectVisibleTexts(page, "main h2").toEqual(["Two"]);
    await pressKeys(page, "End");
    await expectHash(page).toBe("#6");
    await page.goBack();
    await expectVisibleCount(page, "main > article").toBe(6);
    await expectEventually(() => page.evaluate(() => scrollY)).toBeCloseTo(before, -1);
    await expectHash(page).toBe("#3");
    await page.goForward();
    await expectVisibleTexts(page, "main h2").toEqual(["Thank you"]);
  });

  test.each(["wide.slide", "wide.article"])("a wide diagram in %s scrolls, and stays readable", async (name) => {
    const page = await open(await url(name), phone);
    const { type, scrolls } = await page.$eval(".diagram text", (text: SVGTextElement) => ({
      type: Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a,
      scrolls: text.closest(".diagram").scrollWidth > 360,
    }));
    expect(type).toBeGreaterThan(10);
    expect(scrolls).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("an element with a language runs in that language's direction", async () => {
    const page = await open(await url("languages.slide"), phone);
    const directions = await page.$$eval(".content > p", (all) => all.map((each) => getComputedStyle(each).direction));
    expect(directions).toEqual(["rtl", "rtl", "rtl", "ltr", "rtl", "ltr", "ltr"]);
  });

  test("works with scripts off, where frames are one tap away", async () => {
    const page = await open(await url("t.slide"), { ...phone, javaScriptEnabled: false });
    await expectFlowingPage(page);
    await expectVisibleCount(page, ".to-slides, iframe").toBe(0);
    await page.getByRole("link", { name: "Show frames" }).tap();
    await page.waitForURL(/view=read/);
    await expectFlowingPage(page);
    await expectVisibleCount(page, ".reading-bar .button:not(.to-search)").toBe(0);
    expect(await page.locator("iframe:visible").getAttribute("src")).toContain("inner.html");
  });
});
