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
const table = (columns: number, cell = "Throughput") =>
  lines(4, (number) => `|${` ${number === 2 ? "---" : cell} |`.repeat(columns)}`);
const tables = talkOf(
  `Sixteen\n\n${table(16)}`,
  `In a column\n\n.columns\n\nSome ordinary words beside the table\n\n.column\n\n${table(10)}\n\n.end`,
  `Long word\n\n${table(3)}\n| ${"x".repeat(400)} | Throughput | Throughput |`,
);
const url = useTalks({
  "talk.slide": talk,
  "narrow.slide": `---\naspect: "4:3"\n---\n${talk}`,
  "tables.slide": tables,
  "narrow-tables.slide": `---\naspect: "4:3"\n---\n${tables}`,
  "footer.slide": `---\nfooter: Confidential\n---\n${talk}`,
  "notes.slide": talkOf(`Cited\n\nA claim[^a]\n\n[^a]: ${"A long footnote. ".repeat(7)}`),
  "many.slide": `---\nduration: 90m\n---\n${talkOf(...Array(40).fill(`Slide\n\nText\n\n: ${"A note. ".repeat(90)}`))}`,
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
    expect(await scaleOf(page)).toBeGreaterThanOrEqual(1);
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

  test.each(["tables.slide", "narrow-tables.slide"])("a wide table in %s shrinks, with whole words", async (name) => {
    const page = await open(await url(`${name}#2`));
    await page.evaluate(() => document.fonts.ready);
    const findBrokenWords = () =>
      page.$$eval(".current :is(th, td, p)", (parts) =>
        parts.flatMap(({ firstChild: text, textContent }) =>
          [...textContent.matchAll(/\b\w{1,20}\b/g)].flatMap(({ 0: word, index }) => {
            const range = new Range();
            range.setStart(text, index);
            range.setEnd(text, index + word.length);
            return range.getClientRects().length > 1 ? word : [];
          }),
        ),
      );
    for (const heading of ["Sixteen", "In a column", "Long word"]) {
      await expectTitle(page).toBe(heading);
      await expectEventually(() => findClipped(page)).toEqual([]);
      expect(await findBrokenWords()).toEqual([]);
      await pressKeys(page, "Space");
    }
  });

  test.each([3, 4])("the footer of full slide %i shows, clear of the content", async (number) => {
    const page = await open(await url(`footer.slide#${number}`));
    const measured = await page.$eval(".current", (slide) => {
      const [content, footer] = [slide.querySelector(".content"), slide.querySelector(".footer")];
      const bottoms = [content, content.lastElementChild].map((part) => part.getBoundingClientRect().bottom);
      return {
        type: getComputedStyle(footer).fontSize,
        gap: footer.getBoundingClientRect().top - Math.min(...bottoms),
      };
    });
    expect(measured.type).toBe("14px");
    expect(measured.gap).toBeGreaterThanOrEqual(0);
  });
});

/** Returns the pairs of visible elements that overlap, and the elements that stick out of the page or their box. */
const findCollisions = (page: Page, selector: string) =>
  page.$$eval(selector, (all) => {
    const parts = all.filter((part) => part.checkVisibility({ opacityProperty: true }));
    return parts.flatMap((part, index) => {
      const box = part.getBoundingClientRect();
      const others = parts.slice(index + 1).filter((other) => {
        const { left, right, top, bottom } = other.getBoundingClientRect();
        return Math.min(right - box.left, box.right - left, bottom - box.top, box.bottom - top) > 1;
      });
      const spills = getComputedStyle(part).overflowX === "visible" && part.scrollWidth > part.clientWidth + 1;
      const isOutside =
        spills || box.right > innerWidth + 1 || box.bottom > document.documentElement.scrollHeight + 1 || box.left < -1;
      return [...others.map(({ className }) => className), ...(isOutside ? ["the edge"] : [])].map(
        (name) => `${part.className} and ${name}`,
      );
    });
  });

describe.skipIf(isBrowserMissing)("what lies over the slides", () => {
  test("the toolbar covers no footnote, on load or when the mouse moves", async () => {
    const page = await waitForAuthor(
      await open(await url("notes.slide#2"), { viewport: { width: 1100, height: 620 } }),
    );
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
    expect(await findCollisions(page, ".toolbar, .footnotes")).toEqual([]);
    await page.mouse.move(300, 300, { steps: 3 });
    await page.locator("html[data-awake]").waitFor();
    expect(await findCollisions(page, ".toolbar, .footnotes")).toEqual([]);
  });

  test("the parts of the presenter view overlap in no window, and its toolbar covers no tile", async () => {
    const page = await waitForAuthor(await open(await url("many.slide?view=presenter#2")));
    await page.locator(".clock").waitFor();
    const parts = "main, .toolbar, .clock, .speaker-notes, .preview > .label, .preview > .slides, .slide-list, .remote";
    for (const width of [320, 500, 701, 800, 1024, 1920]) {
      for (const height of [320, 461, 600, 1080]) {
        await page.setViewportSize({ width, height });
        const size = `${width} × ${height}`;
        expect(await findCollisions(page, parts), size).toEqual([]);
        for (const part of ["main", ".speaker-notes > .prose"]) {
          expect((await page.locator(part).boundingBox()).height, `${part} at ${size}`).toBeGreaterThan(60);
        }
      }
    }
    await page.setViewportSize({ width: 800, height: 600 });
    await pressKeys(page, "o");
    const tilesEnd = await page.$eval(".overview main", (main) => main.getBoundingClientRect().top + main.clientHeight);
    expect((await page.locator(".toolbar").boundingBox()).y).toBeGreaterThanOrEqual(tilesEnd);
  });
});

describe.skipIf(isBrowserMissing)("a right-to-left slide", () => {
  const rightToLeft = useTalks({
    "t.slide": `---\nlang: ar\n---\n${talkOf(`عنوان\n\n${bullets(20)}`, `English {lang=en}\n\n${bullets(20)}`)}`,
  });

  test.each([
    ["#2", true],
    ["#3", false],
  ])("%s fills its frame when it is shrunk, without the selector that Chrome 111 lacks", async (hash, isLoose) => {
    const page = await open(await rightToLeft(`t.slide${hash}`));
    await expectVisibleTexts(page, "main > .current .overfull").toEqual([expect.stringContaining("shown at")]);
    const slide = page.locator("main > .current");
    const [frame, content] = [await slide.boundingBox(), await slide.locator(".content").boundingBox()];
    for (const side of ["x", "width"]) expect(content[side]).toBeCloseTo(frame[side], 0);
    const spacing = await slide.locator("h2").evaluate((title) => getComputedStyle(title).letterSpacing);
    expect(spacing === "normal").toBe(isLoose);
    const sheet = await page
      .locator("link[rel=stylesheet]")
      .first()
      .evaluate(async ({ href }) => (await fetch(href)).text());
    expect(sheet).toContain(".footer");
    expect(sheet).not.toContain(":dir(");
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

  test("every page has the footer", async () => {
    const page = await open(await url("footer.slide"));
    await page.evaluate(() => document.fonts.ready);
    const input = await page.pdf({ preferCSSPageSize: true });
    expect(execFileSync("pdftotext", ["-", "-"], { input, encoding: "utf8" }).match(/Confidential/g)).toHaveLength(10);
  });
});
