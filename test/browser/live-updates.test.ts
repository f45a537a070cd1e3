import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Page, Route } from "playwright-core";
import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/folder.ts";
import { serveFiles } from "../support/server.ts";
import {
  appendToCode,
  bullets,
  crash,
  createSvg,
  expectEventually,
  expectHash,
  expectTexts,
  expectTitle,
  expectVisibleTexts,
  fence,
  pressKeys,
  restart,
  talkOf,
  waitForAuthor,
} from "./stage-support.ts";

const open = useBrowser();

/** Returns a function that says whether the page has reloaded since this call. */
async function watchReloads(page: Page): Promise<() => Promise<boolean>> {
  const loadedAt = () => page.evaluate(() => performance.timeOrigin);
  const first = await loadedAt();
  return async () => (await loadedAt()) !== first;
}

async function openAsAuthor(files: Record<string, string>, address: string, args = ["-play=false"]) {
  const server = await serveFiles(files, args);
  const page = await open(`${server.origin}/${address}`);
  const save = (changed: Record<string, string>) => writeFiles(server.folder, changed);
  return { server, page, save, hasReloaded: await watchReloads(page) };
}

const expectHeadingColor = (page: Page) =>
  expectEventually(() => page.$eval(".current h2", (head) => getComputedStyle(head).color));
const expectPictureWidths = (page: Page) =>
  expectEventually(() => page.$$eval("img", (images) => images.map((image) => image.naturalWidth)));

describe.skipIf(isBrowserMissing)("a save", () => {
  test("keeps the slide, the step and edits, with no reload", async () => {
    const work = (word: string) => `Work\n\n${fence("echo one")}\n\n.pause\n\n${word}\n\n.pause\n\nLast`;
    const { page, save, hasReloaded } = await openAsAuthor({ "t.slide": talkOf(work("Old")) }, "t.slide#2.1", []);
    await appendToCode(page, " two");
    await pressKeys(page, "Escape");
    save({ "t.slide": talkOf(work("New")) });
    await expectVisibleTexts(page, ".content > p").toEqual(["New"]);
    await expectVisibleTexts(page, ".cm-line").toEqual(["echo one two"]);

    save({ "t.slide": talkOf("First\n\nA", "Second\n\nB", work("New")) });
    await expectHash(page).toBe("#4.1");
    await expectVisibleTexts(page, ".cm-line").toEqual(["echo one two"]);
    expect(await hasReloaded()).toBe(false);
  });

  test("keeps the scroll position of a long slide and of an article", async () => {
    const long = (word: string) => talkOf(`Long\n\n${bullets(60)}\n\n${word}`);
    const { server, page, save } = await openAsAuthor(
      { "t.slide": long("Old"), "a.article": long("Old") },
      "t.slide#2",
    );
    const article = await open(`${server.origin}/a.article`);
    for (const each of [page, article]) await each.evaluate(() => document.fonts.ready);
    await page.$eval(".current > .content", async (box) => {
      box.scrollTop = 300;
      await new Promise((resolve) => box.addEventListener("scroll", resolve));
    });
    await article.evaluate(() => scrollTo({ top: 500, behavior: "instant" }));
    save({ "t.slide": long("New"), "a.article": long("New") });
    for (const each of [page, article]) await expectTexts(each, "main ul + p").toEqual(["New"]);
    expect(await page.$eval(".current > .content", (box) => box.scrollTop)).toBeCloseTo(300, -1);
    expect(await article.evaluate(() => scrollY)).toBe(500);
  });

  test("of an included file takes the author to its slide, and leaves a viewer in place", async () => {
    const files = { "t.slide": talkOf("Here\n\nText", "There\n\n.code a.txt"), "a.txt": "old\n" };
    const { server, page, save } = await openAsAuthor(files, "t.slide#2");
    const viewer = await open(page.url(), asViewer);
    await waitForAuthor(page);
    // Some editors save by renaming, so that they never leave half a file.
    save({ "a.tmp": "new\n" });
    renameSync(join(server.folder, "a.tmp"), join(server.folder, "a.txt"));
    await expectTitle(page).toBe("There");
    await expectEventually(() => viewer.textContent("pre")).toContain("new");
    await expectTitle(viewer).toBe("Here");
  });

  test("changes the theme, a stylesheet and a picture in place", async () => {
    const talk = (theme: string) => `---\ntheme: ${theme}\ncss: own.css\n---\n${talkOf("A\n\n.image p.svg")}`;
    const files = { "t.slide": talk("default"), "own.css": ":root{--heading:red}", "p.svg": createSvg(40, 40) };
    const { page, save, hasReloaded } = await openAsAuthor(files, "t.slide#2");
    await waitForAuthor(page);
    save({ "t.slide": talk("dark") });
    await expectEventually(() => page.$eval("html", (root) => getComputedStyle(root).colorScheme)).toBe("dark");
    // The server would lighten a colour that is hard to read on the dark theme.
    save({ "own.css": ":root{--heading:yellow}", "p.svg": createSvg(120, 40) });
    await expectHeadingColor(page).toBe("rgb(255, 255, 0)");
    await expectPictureWidths(page).toEqual([120]);
    save({ "t.slide": `${talk("dark")}\n.image p.svg\n` });
    await expectPictureWidths(page).toEqual([120, 120]);
    expect(await hasReloaded()).toBe(false);
  });

  test("of a stylesheet shows when the page that it changes arrives before it", async () => {
    const talk = (word: string) => `---\ncss: own.css\n---\n${talkOf(`A\n\n${word}`)}`;
    const { page, save } = await openAsAuthor({ "t.slide": talk("Old"), "own.css": "" }, "t.slide#2");
    await waitForAuthor(page);
    const held: Route[] = [];
    await page.route(/own\.css/, (route) => void held.push(route), { times: 1 });
    save({ "own.css": "h2{color:green!important}" });
    await expectEventually(() => held.length).toBe(1);
    save({ "t.slide": talk("New") });
    // If the page did not wait for the stylesheet, it would be patched in this time.
    await page.waitForResponse(/t\.slide/, { timeout: 300 }).catch(() => {});
    await held[0]?.continue();
    await expectVisibleTexts(page, ".content > p").toEqual(["New"]);
    await expectHeadingColor(page).toBe("rgb(0, 128, 0)");
  });

  test("shows in a talk whose slides are repeated, moved, or look like the end of a slide", async () => {
    const { page, save } = await openAsAuthor({ "t.slide": talkOf("A\n\nOne") }, "t.slide#2");
    const nested = (word: string) => `N\n\n<div>\n<article>x</article>\n<article>y</article>\n</div>\n\n${word}`;
    const versions = [
      ["A\n\nOne", "B\n\nTwo"],
      ["A\n\nOne", "B\n\nTwo", "A\n\nOne"],
      ["B\n\nTwo", "A\n\nOne"],
      ["B\n\nTwo", nested("Three"), "A\n\nOne"],
      ["B\n\nTwo", nested("Four"), "A\n\nOne"],
    ];
    for (const slides of versions) {
      save({ "t.slide": talkOf(...slides) });
      await expectTexts(page, "h2 ~ p").toEqual(slides.map((slide) => slide.split("\n").at(-1)));
    }
    expect(await page.$$eval("main > article[id]:has(h2)", (all) => all.map(({ id }) => id))).toEqual(["b", "n", "a"]);
  });

  test("updates the listing, as adding and removing a talk do", async () => {
    const { server, page, save, hasReloaded } = await openAsAuthor({ "a.slide": "# Apples\n" }, "");
    const listed = () => expectEventually(async () => (await page.innerText("main")).match(/Apples|Pears|Plums/g));
    save({ "a.slide": "# Pears\n" });
    await listed().toEqual(["Pears"]);
    save({ "b.slide": "# Plums\n" });
    await listed().toEqual(["Pears", "Plums"]);
    rmSync(join(server.folder, "a.slide"));
    await listed().toEqual(["Plums"]);
    expect(await hasReloaded()).toBe(false);
  });

  test("shows after the file was gone, and after a restart of the server", async () => {
    const talk = (word: string) => talkOf(`A\n\n${word}\n\n.image p.svg`);
    const files = { "t.slide": talk("One"), "p.svg": createSvg(40, 40) };
    const { server, page, save, hasReloaded } = await openAsAuthor(files, "t.slide#2");
    await waitForAuthor(page);
    rmSync(join(server.folder, "t.slide"));
    await expectVisibleTexts(page, ".toast").toEqual([expect.stringContaining("gone")]);
    save({ "t.slide": talk("Two") });
    await expectVisibleTexts(page, ".content > p").toEqual(["Two"]);

    await crash(server);
    save({ "t.slide": talk("Three"), "p.svg": createSvg(120, 40) });
    await restart(server);
    await expectVisibleTexts(page, ".content > p").toEqual(["Three"]);
    await expectPictureWidths(page).toEqual([120]);
    expect(await hasReloaded()).toBe(false);
  });
});
