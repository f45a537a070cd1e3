import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { asViewer, isBrowserMissing } from "../support/browser.ts";
import { useSubfolders } from "../support/server.ts";
import {
  appendToCode,
  clickCodeButton,
  expectEventually,
  expectHash,
  expectTitle,
  expectVisibleCount,
  expectVisibleTexts,
  fence,
  lacksTools,
  openPresenterView,
  pressKeys,
  talkOf,
  waitForAuthor,
} from "./stage-support.ts";
import { drawStroke, files, slides, useTalkWindows } from "./talk-support.ts";

const { open } = useTalkWindows();
const [serve, serveWithoutPlay] = [useSubfolders(), useSubfolders(["-play=false"])];

describe.skipIf(isBrowserMissing)("a save while a talk is open in several windows", () => {
  test("a save that inserts a slide leaves every window, and the ink, on the same slide", async () => {
    const server = await serveWithoutPlay(files);
    const page = await open(`${server.url}/t.slide#4`);
    const view = await openPresenterView(page);
    const follower = await open(`${server.url}/t.slide?follow`, asViewer);
    await drawStroke(page);
    writeFileSync(join(server.folder, "t.slide"), talkOf("New\n\nText", "Newer\n\nText", ...slides));
    for (const each of [page, view, follower, await open(`${server.url}/t.slide?follow`, asViewer)]) {
      await expectHash(each).toBe("#6");
      await expectVisibleCount(each, ".strokes path").toBe(1);
    }
  });

  test("a stroke stays whole when a save renumbers its slide under the pen", async () => {
    const server = await serveWithoutPlay(files);
    const page = await waitForAuthor(await open(`${server.url}/t.slide#4`));
    const follower = await open(`${server.url}/t.slide?follow`, asViewer);
    await pressKeys(page, "p");
    await page.mouse.move(100, 150);
    await page.mouse.down();
    await follower.locator(".strokes path").waitFor({ state: "attached" });
    writeFileSync(join(server.folder, "t.slide"), talkOf("New\n\nText", "Newer\n\nText", ...slides));
    await expectHash(page).toBe("#6");
    await page.mouse.move(220, 200, { steps: 3 });
    await page.mouse.up();
    for (const each of [page, follower]) {
      const readPaths = () => each.$$eval(".strokes path", (paths) => paths.map((path) => path.getAttribute("d")));
      await expectEventually(async () => (await readPaths()).map((path) => path.split(" ").length)).toEqual([8]);
    }
  });

  test.skipIf(lacksTools)("a save of another slide moves no window while one of them has the caret", async () => {
    const talk = (word) => talkOf(`One\n\n${fence("read name; echo Hi $name")}`, `Two\n\n${word}`);
    const server = await serve({ "t.slide": talk("First") });
    const page = await open(`${server.url}/t.slide#2`);
    const view = await openPresenterView(page);
    const save = async (word) => {
      writeFileSync(join(server.folder, "t.slide"), talk(word));
      for (const each of [page, view]) await each.locator("main").getByText(word).waitFor({ state: "attached" });
    };
    await appendToCode(view, " and");
    await save("Second");
    await view.keyboard.type(" bye");
    await pressKeys(view, "Escape");
    await clickCodeButton(page, "Run");
    await page.locator(".output input:focus").waitFor();
    await save("Third");
    await page.keyboard.type("bob\n");
    for (const each of [page, view]) {
      await expectVisibleTexts(each, "main .output-text > div").toContain("Hi bob and bye");
      await expectHash(each).toBe("#2");
    }
    await clickCodeButton(page, "Close", "main .output");
    await save("Fourth");
    for (const each of [page, view]) await expectTitle(each).toBe("Two");
  });

  test("the place and the ink come back with a slide that had a typo in its heading, or was cut", async () => {
    const server = await serveWithoutPlay(files);
    const save = (text) => writeFileSync(join(server.folder, "t.slide"), text);
    const page = await open(`${server.url}/t.slide#4.1`);
    const windows = [page, await openPresenterView(page), await open(`${server.url}/t.slide?follow`, asViewer)];
    const expectAll = async (count, title, strokes) => {
      for (const each of windows) {
        await expectEventually(() => each.locator("main > article").count()).toBe(count);
        await expectTitle(each).toBe(title);
        await expectVisibleCount(each, ".strokes path").toBe(strokes);
      }
    };
    await drawStroke(page);
    await expectAll(6, "Three", 1);
    save(files["t.slide"].replace("## Three", "##Three"));
    await expectAll(5, "Two", 0);
    save(files["t.slide"]);
    await expectAll(6, "Three", 1);
    for (const each of windows) await expectHash(each).toBe("#4.1");

    const others = slides.toSpliced(2, 1);
    save(talkOf(...others));
    await expectAll(5, "Four", 0);
    save(talkOf(...others.toSpliced(2, 0, "Unrelated\n\nWords")));
    await expectAll(6, "Unrelated", 0);
    save(talkOf(slides[2], ...others.toSpliced(2, 0, "Unrelated\n\nWords")));
    await expectAll(7, "Three", 1);
  });
});
