import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import {
  bullets,
  clickCodeButton,
  createSvg,
  expectEventually,
  fence,
  lines,
  pressKeys,
  talkOf,
  useTalks,
} from "./stage-support.ts";

const open = useBrowser();
const paint = (content) => `<svg xmlns="http://www.w3.org/2000/svg" width="160" height="90">${content}</svg>`;
const slides = {
  sparse: `Title\n\n${bullets(2)}\n\n.pause\n\nLater`,
  full: `Title\n\n${fence(lines(30, String), "text")}`,
  sized: "Title\n\nText\n\n.image tall.svg 200 _",
  placed: 'Placed\n\nText\n\n<div style="position: absolute; top: 300px">Here</div>',
  build1: `Build\n\n${bullets(2)}`,
  build2: `Build\n\n${bullets(8)}`,
  columns: "Title\n\n.columns 2:1\n\nText\n\n.column\n\n.image tall.svg\n\n.end",
  percent: "Title\n\n.image tall.svg 50% _",
  split: "Title {.split}\n\n.image tall.svg\n\nText",
  right: "Title {.split .right}\n\n![](tall.svg)\n\nText",
  cover: "Title {.cover}\n\n.image tall.svg",
  number: "Time in the queue {.number}\n\n9×\n\nthe work",
  longNumber: "$1,234,567,890 {.number}\n\n.background dark.svg\n\nsaved",
  narrow:
    "Title\n\n.columns 1:1:1\n\n| Defence | Cost |\n| - | - |\n| A retry budget | 40 lines |\n\n.column\n\nText\n\n.column\n\n.qr example.com/retry-storms",
  squeezed: `Title\n\n.columns\n\n${fence("x".repeat(40), "text")}\n\n.column\n\nText`,
  dark: "Title\n\n.background dark.svg",
  light: "Title {.inverted}\n\n.background light.svg",
  busy: "A title across the stripes\n\n.background busy.svg\n\nText",
  short: `Title\n\n${fence("console.log(1)", "js play")}\n\nAfter`,
  long: `Title\n\n${fence("for (let i = 0; i < 99; i++) console.log(i)", "js play")}\n\n${bullets(9)}`,
  tall: `Title\n\n${fence(`${"\n".repeat(17)}console.log(1)`, "js play")}`,
};
const url = useTalks({
  "t.slide": talkOf(...Object.values(slides)),
  "fixed.slide": `---\ngrow: false\n---\n${talkOf(slides.sparse)}`,
  "tall.svg": createSvg(500, 3000),
  "dark.svg": paint('<rect width="160" height="90" fill="#124"/>'),
  "light.svg": paint('<rect width="160" height="90" fill="#fed"/>'),
  "busy.svg": paint('<path d="M0 45H160" stroke="#000" stroke-width="90" stroke-dasharray="8"/>'),
});
/** A pixel is a slide unit in this window. */
const options = { ...asViewer, viewport: { width: 1244, height: 700 } };

async function openTalk() {
  const page = await open(await url("t.slide"), options);
  await page.evaluate(() => document.fonts.ready);
  const show = async (name) => {
    const number = Object.keys(slides).indexOf(name) + 2;
    await page.evaluate((hash) => Object.assign(location, { hash }) && undefined, `#${number}`);
    await page.locator(`main > article:nth-of-type(${number}).current`).waitFor();
  };
  /** Returns the box of the text or the picture itself, and not of its block. */
  const boxOf = (selector) =>
    page.$eval(`main > .current ${selector}`, (element) => {
      const range = new Range();
      range.selectNodeContents(element);
      const { left, top, right, bottom, width, height } = (
        /^(H2|LI|P)$/.test(element.tagName) ? range : element
      ).getBoundingClientRect();
      return Object.fromEntries(
        Object.entries({ left, top, right, bottom, width, height }).map(([key, n]) => [key, Math.round(n) + 0]),
      );
    });
  const scale = () => page.$eval("main > .current > .content", (box) => Number(getComputedStyle(box).scale));
  return { page, show, boxOf, scale };
}

describe.skipIf(isBrowserMissing)("the look of a slide", () => {
  test("a sparse slide grows and is balanced, while its heading and its steps stay in place", async () => {
    const { page, show, boxOf, scale } = await openTalk();
    await show("sparse");
    const [heading, first, last] = [await boxOf("h2"), await boxOf("li"), await boxOf("p")];
    expect(await scale()).toBe(1.4);
    expect((first.top - heading.bottom) / (640 - last.bottom)).toBeGreaterThan(0.6);
    expect(first.top - heading.bottom).toBeLessThan(640 - last.bottom);
    await pressKeys(page, "Space");
    expect(await boxOf("li")).toEqual(first);
    expect((await boxOf(".footer")).left).toBe(heading.left);

    await show("full");
    expect(await scale()).toBeLessThan(1);
    for (const [side, value] of Object.entries(await boxOf("h2")))
      expect(Math.abs(value - heading[side])).toBeLessThan(3);

    await show("build1");
    const firstOfBuild = await boxOf("li");
    await show("build2");
    expect(await boxOf("li")).toEqual(firstOfBuild);
    await show("sized");
    expect([await scale(), (await boxOf("img")).height]).toEqual([1.4, 200]);
    await show("placed");
    expect([await scale(), (await boxOf("p")).top < 140]).toEqual([1, true]);

    await page.goto(await url("fixed.slide#2"));
    expect([await scale(), (await boxOf("li")).top < 140]).toEqual([1, true]);
  });

  test("columns, percentages and the slide classes place a picture", async () => {
    const { page, show, boxOf } = await openTalk();
    await show("columns");
    await expectEventually(async () => (await boxOf("img")).bottom).toBeLessThan(650);
    expect((await boxOf(".column")).width / (await boxOf(".column + .column")).width).toBeCloseTo(2, 1);
    expect(await page.locator(".current .overfull").count()).toBe(0);
    await show("squeezed");
    expect((await boxOf(".column")).width / (await boxOf(".column + .column")).width).toBeLessThan(1.25);
    await show("percent");
    expect((await boxOf("img")).height).toBe(350);
    await show("split");
    expect(await boxOf("img")).toMatchObject({ left: 0, top: 0, right: 622, bottom: 700 });
    expect((await boxOf("h2")).left).toBeGreaterThan(622);
    await show("right");
    expect(await boxOf("img")).toMatchObject({ left: 622, top: 0, right: 1244, bottom: 700 });
    await show("cover");
    expect(await boxOf("img")).toMatchObject({ left: 0, top: 0, right: 1244, bottom: 700 });
    await show("number");
    expect((await boxOf("p")).height).toBeGreaterThan(4 * (await boxOf("h2")).height);
  });

  test("a long figure, an address and the cells of a table each stay on one line", async () => {
    const { page, show, boxOf } = await openTalk();
    await show("longNumber");
    const figure = await boxOf("h2");
    expect([figure.left > 72, figure.right < 1172, figure.width > 700]).toEqual([true, true, true]);
    await expectEventually(() => page.$eval("main > .current h2", (title) => getComputedStyle(title).color)).toBe(
      "rgb(255, 255, 255)",
    );
    await show("narrow");
    const lineCounts = await page.$$eval("main > .current :is(td, .qr-code a)", (parts) =>
      parts.map((part) => {
        const range = new Range();
        range.selectNodeContents(part);
        return range.getClientRects().length;
      }),
    );
    expect(lineCounts).toEqual([1, 1, 1]);
  });

  test("a new hash holds against a late write of the old one", async () => {
    const { page } = await openTalk();
    await page.evaluate(() => {
      location.hash = "#3";
      history.replaceState(null, "", "#1");
    });
    await expectEventually(() => page.evaluate(() => location.hash)).toBe("#3");
  });

  test("text suits the picture behind it", async () => {
    const { page, show } = await openTalk();
    const expectColors = () =>
      expectEventually(() =>
        page.$eval("main > .current h2", (title) => [
          getComputedStyle(title).color,
          getComputedStyle(title.parentElement).backgroundColor,
        ]),
      );
    await show("dark");
    await expectColors().toEqual(["rgb(255, 255, 255)", "rgba(0, 0, 0, 0)"]);
    await show("light");
    await expectColors().toEqual(["rgb(13, 19, 34)", "rgba(0, 0, 0, 0)"]);
    await show("busy");
    await expectColors().toEqual([expect.any(String), expect.stringMatching(/0\.(58|72)\)$/)]);
  });

  test("an output panel is as large as its output, and covers no text", async () => {
    const { page, show, boxOf, scale } = await openTalk();
    const run = async (name) => {
      await show(name);
      const before = { code: await boxOf("pre"), scale: await scale() };
      await clickCodeButton(page, "Run", "main > .current .code-tools");
      await page.locator('main > .current .output[data-state="done"]').waitFor();
      return before;
    };
    const expectRoomAbove = (selector) =>
      expectEventually(async () => (await boxOf(selector)).top - (await boxOf(".output")).bottom).toBeGreaterThan(0);

    const short = await run("short");
    await expectRoomAbove("p");
    expect((await boxOf(".output")).height).toBeLessThan(130);
    expect(await boxOf("pre")).toEqual(short.code);

    const long = await run("long");
    await expectRoomAbove("li");
    await expectEventually(async () => (await boxOf("li:last-child")).bottom).toBeLessThan(700);
    expect((await boxOf(".output")).height).toBeGreaterThan(140);
    expect(await page.locator(".current .overfull").count()).toBe(0);
    await clickCodeButton(page, "Close", "main > .current .output");
    await expectEventually(() => boxOf("pre")).toEqual(long.code);

    const tall = await run("tall");
    expect([await boxOf("pre"), (await boxOf(".output")).left > 600]).toEqual([tall.code, true]);
  });
});
