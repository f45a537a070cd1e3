import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import {
  bullets,
  expectEventually,
  expectHash,
  expectTitle,
  expectVisibleCount,
  fence,
  lines,
  pressKeys,
  talkOf,
  useTalks,
} from "./stage-support.ts";

const open = useBrowser();
const url = useTalks({
  "t.slide": talkOf(
    `Steps\n\nAardvark\n\n${fence("a\nb\nc", "js {1|2|3}")}\n\n.pause\n\n- Badger\n.pause\n  - Cheetah\n\n.pause\n\n{#last}\nDingo`,
    "Links\n\n[To the last](#last) [Far down](#deep)",
    `Long\n\n${bullets(45)}\n\n.pause\n\nFirst\n\n.pause\n\n${lines(45, (n) => `1. Item ${n}`)}\n\n{#deep}\nDeep\n\n.pause\n\nFinal`,
    `Listing\n\n${fence(
      lines(90, (n) => `line${n}`),
      "text {2|80|40}",
    )}`,
  ),
});

/** Tells whether a text is what shows at its place on the screen. */
const isInSight = (page: Page, text: string) =>
  page
    .locator("main")
    .getByText(text, { exact: true })
    .evaluate((element) => {
      const { left, top, height } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(left + 5, top + height / 2));
    });
const expectInSight = (page: Page, text: string) => expectEventually(() => isInSight(page, text)).toBe(true);

describe.skipIf(isBrowserMissing)("what a step hides", () => {
  test("a search hit far down a scrolling slide opens at its word, and so does Go to", async () => {
    const page = await open(await url("-/search?q=line70"));
    // The lines are not elements, so this reads them from the points down the middle of the window.
    const readLines = () =>
      page.evaluate(() =>
        Array.from({ length: innerHeight / 8 }, (_, row) => {
          const { offsetNode, offset } = document.caretPositionFromPoint(innerWidth / 2, row * 8) ?? {};
          return offsetNode?.textContent.slice(0, offset).split("\n").at(-1);
        }),
      );
    await page.locator("a.hit").click();
    await expectTitle(page).toBe("Listing");
    await expectEventually(readLines).toContain("line70");
    await pressKeys(page, "Home", "g");
    await page.keyboard.type("line88\n");
    await expectEventually(readLines).toContain("line88");
  });

  test.each([
    ["Aardvark", "#2"],
    ["Badger", "#2.3"],
    ["Cheetah", "#2.4"],
    ["Dingo", "#2.5"],
    ["Final", "#4.3"],
  ])("a search for %s opens %s, and so does Go to", async (word, hash) => {
    const { hits } = await (await fetch(await url(`-/api/search?q=${word}`))).json();
    expect(hits.map((hit) => hit.url)).toEqual([`/t.slide${hash}`]);
    const page = await open(await url(`t.slide${hash}`));
    const expectShown = async () => {
      await expectHash(page).toBe(hash);
      // This item has a list within it, so it is not all of an element's text.
      if (word !== "Badger") await expectInSight(page, word);
    };
    await expectShown();
    await pressKeys(page, "End", "g");
    await page.keyboard.type(`${word}\n`);
    await expectShown();
  });

  test.each([
    ["To the last", "last", "Dingo"],
    ["Far down", "deep", "Deep"],
  ])("the link %j shows its target, from within the talk and from outside", async (name, id, text) => {
    const page = await open(await url("t.slide#3"));
    await page.getByRole("link", { name }).click();
    await expectInSight(page, text);
    await expectInSight(await open(await url(`t.slide#${id}`)), text);
  });

  test("a pause after highlighted code hides what follows until its own step", async () => {
    const page = await open(await url("t.slide#2"));
    for (const shown of [0, 0, 0, 1, 2]) {
      await expectVisibleCount(page, ".current li").toBe(shown);
      await pressKeys(page, "PageDown");
    }
  });

  test("a clicker shows every line and step of a scrolling slide, in order, and back again", async () => {
    const page = await open(await url("t.slide#4"));
    await page.evaluate(() => document.fonts.ready);
    for (const [key, texts] of [
      ["PageDown", ["Point 45", "First", "Item 1", "Item 45", "Final"]],
      ["PageUp", ["Item 45", "Item 1", "First", "Point 1"]],
    ] as const) {
      for (const text of texts) {
        for (let presses = 0; presses < 2 && !(await isInSight(page, text)); presses++) await pressKeys(page, key);
        expect(await isInSight(page, text), text).toBe(true);
      }
    }
    await expectTitle(page).toBe("Long");
  });

  test("each highlight of a long listing scrolls into sight", async () => {
    const page = await open(await url("t.slide#5"));
    for (const line of ["line2", "line80", "line40"]) {
      await expectInSight(page, line);
      await pressKeys(page, "PageDown");
    }
  });
});
