import { execFileSync } from "node:child_process";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { isMissing } from "../support/programs.ts";
import {
  bullets,
  createSvg,
  expectEventually,
  expectTitle,
  expectVisibleCount,
  expectVisibleTexts,
  fence,
  lines,
  openPresenterView,
  pressKeys,
  talkOf,
  useTalks,
  waitForAuthor,
} from "./stage-support.ts";

const open = useBrowser();
const row = (cell: string) => `|${` ${cell} |`.repeat(9)}`;
const talk = talkOf(
  `Roomy\n\n${bullets(3)}\n\n.pause\n\nAfterthought\n\n: Whispered`,
  `Full\n\n${bullets(20)}`,
  `Endless\n\n${bullets(60)}`,
  `Code\n\n${fence(`x := "${"wide ".repeat(25)}"`, "go")}`,
  `Longest line\n\n${fence(`x := "${"wider ".repeat(90)}"`, "go")}`,
  `Table\n\n${lines(3, (number) => row(number === 2 ? "---" : "Unbreakable"))}`,
  "Wide picture\n\n.image wide.svg",
  "Tall picture\n\n.image tall.svg\n\nBelow it",
);
const url = useTalks({
  "talk.slide": talk,
  "narrow.slide": `---\naspect: "4:3"\n---\n${talk}`,
  "wide.svg": createSvg(4000, 500),
  "tall.svg": createSvg(500, 3000),
});

const scaleOf = (page: Page) => page.$eval(".current > .content", (box) => Number(getComputedStyle(box).scale));

/** Returns the text of the elements that stick out of the current slide. */
const findClipped = (page: Page) =>
  page.$eval(".current", (slide) => {
    const frame = slide.getBoundingClientRect();
    const parts = [...slide.querySelectorAll(".content :is(h2, p, li, td, img, pre span)")];
    return parts.flatMap((part) => {
      const { left, right, top, bottom } = part.getBoundingClientRect();
      const beyond = Math.max(frame.left - left, right - frame.right, frame.top - top, bottom - frame.bottom);
      return beyond > 1 ? [part.textContent] : [];
    });
  });

describe.skipIf(isBrowserMissing)("fit", () => {
  test("a full slide shrinks, an endless one scrolls at 60%, and the author is told", async () => {
    const page = await waitForAuthor(await open(await url("talk.slide#2")));
    expect(await scaleOf(page)).toBe(1);
    await expectVisibleCount(page, ".overfull").toBe(0);

    await pressKeys(page, "Space", "Space");
    await expectEventually(() => findClipped(page)).toEqual([]);
    await page.evaluate(() => document.fonts.ready);
    const scale = await scaleOf(page);
    expect(scale).toBeGreaterThan(0.6);
    expect(scale).toBeLessThan(1);
    await expectVisibleTexts(page, ".overfull").toEqual([expect.stringContaining(`${Math.round(scale * 100)}%`)]);

    await pressKeys(page, "Space");
    expect(await scaleOf(page)).toBe(0.6);
    await expectVisibleTexts(page, ".overfull").toEqual([expect.stringContaining("scrolls")]);
    expect(await findClipped(page)).toContain("Point 60");
    // A clicker has no wheel, so its key scrolls through the slide first.
    await pressKeys(page, "PageDown", "PageDown");
    await expectTitle(page).toBe("Endless");
    expect(await findClipped(page)).not.toContain("Point 60");
    await pressKeys(page, "PageDown");
    await expectTitle(page).toBe("Code");
  });

  test("the overfull mark is neither on the projector nor in a viewer's page", async () => {
    const page = await open(await url("talk.slide#3"));
    await expectVisibleCount(await openPresenterView(page), ".overfull").toBe(1);
    await expectVisibleCount(page, ".overfull").toBe(0);

    const viewer = await open(await url("talk.slide#3"), asViewer);
    await viewer.locator("[data-command=notes]").waitFor({ state: "hidden" });
    expect(await scaleOf(viewer)).toBeLessThan(1);
    await expectVisibleCount(viewer, ".overfull").toBe(0);
  });

  test.each(["talk.slide", "narrow.slide"])("wide code, tables and pictures show whole in %s", async (name) => {
    const page = await open(await url(`${name}#5`), { viewport: { width: 1024, height: 768 } });
    for (const heading of ["Code", "Longest line", "Table", "Wide picture", "Tall picture"]) {
      await expectTitle(page).toBe(heading);
      await page.$$eval(".current img", (images) => Promise.all(images.map((image) => image.decode())));
      await expectEventually(() => findClipped(page)).toEqual([]);
      await pressKeys(page, "Space");
    }
  });
});

describe.skipIf(isBrowserMissing || isMissing("pdftotext"))("print", () => {
  test.each(["talk.slide#2", "narrow.slide?view=presenter"])(
    "%s gives a page for each slide, with every step and line, and nothing else",
    async (address) => {
      const page = await waitForAuthor(await open(await url(address)));
      await page.evaluate(() => document.fonts.ready);
      const input = await page.pdf({ preferCSSPageSize: true });
      const text = execFileSync("pdftotext", ["-raw", "-", "-"], { input, encoding: "utf8" }).replaceAll(" ", "");
      const pages = text.split("\f").slice(0, -1);
      expect(pages).toHaveLength(10);
      expect(pages[1]).toContain("Afterthought");
      expect(pages[3].match(/Point\d/g)).toHaveLength(60);
      expect(pages[9]).toContain("Thankyou");
      expect(text).not.toMatch(/Whispered|Overfull|Copy/);
    },
  );
});
