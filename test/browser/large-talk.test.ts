import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/folder.ts";
import { serveFiles } from "../support/server.ts";
import {
  bullets,
  expectEventually,
  expectTitle,
  expectVisibleTexts,
  lines,
  pressKeys,
  talkOf,
  useTalks,
  waitForAuthor,
} from "./stage-support.ts";

const open = useBrowser();
const table = `| A | B | C |\n| - | - | - |\n${lines(700, (row) => `| ${row} | *x* | y |`)}`;
const talk = talkOf(
  "Short\n\nText",
  `Full\n\n${bullets(20)}`,
  "Far\n\n*Привет*",
  `Table\n\n${table}`,
  `Again\n\n${table}`,
);
const manySlides = Array.from({ length: 120 }, (_, index) => `Slide ${index}\n\n${bullets(3)} ${"*a* ".repeat(40)}`);
const url = useTalks({
  "talk.slide": talk,
  "long.slide": talkOf(...manySlides),
  "script.slide": `${talk}\n<script>0</script>\n`,
  "counter.slide": `---\ncss: own.css\n---\n${talk}`,
  "own.css": "h2 { counter-increment: topic }",
});

const listLaidOut = (page: Page) =>
  page.$$eval("main h2", (all) => all.filter((each) => each.offsetHeight > 0).map(({ textContent }) => textContent));
const allTitles = ["Short", "Full", "Far", "Table", "Again", "Thank you"];

describe.skipIf(isBrowserMissing)("a large talk", () => {
  test("lays out and fits a slide when it is reached, and has its fonts before", async () => {
    const page = await open(await url("talk.slide#2"));
    expect(await listLaidOut(page)).toEqual(["Short"]);
    const listLoadedFonts = () =>
      page.evaluate(() =>
        [...document.fonts].flatMap(({ status, style, unicodeRange }) =>
          status === "loaded" ? `${style} ${unicodeRange}` : [],
        ),
      );
    await expectEventually(listLoadedFonts).toContainEqual(expect.stringMatching(/^italic .*U\+400-45F/));
    await pressKeys(page, "ArrowRight");
    expect(await page.$eval(".current > .content", (box) => box.scrollHeight - box.clientHeight)).toBeLessThan(2);
    await page.evaluate(() => location.assign("#5"));
    await expectTitle(page).toBe("Table");
    expect(await page.textContent(".current > .overfull")).toBe("Overfull: it scrolls, and would need 2%");
    expect(await listLaidOut(page)).toEqual(["Short", "Full", "Table"]);

    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    expect(await listLaidOut(page)).toEqual(allTitles);
    await page.emulateMedia({ media: "print" });
    expect(await page.$eval(".current > .content", (box) => box.scrollHeight - box.clientHeight)).toBeLessThan(2);
  });

  test("fits the overview's tiles as they come into sight", async () => {
    const page = await open(await url("long.slide#2"));
    const isFitted = (id: string) => page.$eval(id, (slide) => slide.matches("[data-room]:not([data-dormant])"));
    await pressKeys(page, "o");
    await expectEventually(() => isFitted("#slide-9")).toBe(true);
    expect(await isFitted("#slide-119")).toBe(false);
    await page.$eval("main", (grid) => grid.scrollTo(0, grid.scrollHeight));
    await expectEventually(() => isFitted("#slide-119")).toBe(true);
  });

  test("keeps the overview's place and selection through a save, and a changed tile opens on a click", async () => {
    const { origin, folder } = await serveFiles({ "t.slide": talkOf(...manySlides) });
    const page = await open(`${origin}/t.slide#2`);
    await waitForAuthor(page);
    await pressKeys(page, "o", "End", "ArrowLeft");
    await expectVisibleTexts(page, ".selected h2").toEqual(["Slide 119"]);
    const changed = [...manySlides.slice(0, -2), "Added", ...manySlides.slice(-2).map((slide) => `${slide}\n\nMore`)];
    writeFiles(folder, { "t.slide": talkOf(...changed) });
    await page.locator("#added").waitFor({ state: "attached" });
    await expectVisibleTexts(page, ".selected h2").toEqual(["Slide 119"]);
    const { x, y, width, height } = await page.locator(".selected h2").boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    await expectTitle(page).toBe("Slide 119");
  });

  test.each(["talk.slide?view=read", "script.slide", "counter.slide"])("is all laid out as %s", async (address) => {
    expect(await listLaidOut(await open(await url(address)))).toEqual(allTitles);
  });
});
