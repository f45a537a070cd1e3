import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/folder.ts";
import { serveFiles } from "../support/server.ts";
import { appendToCode, clickCodeButton, expectOutput } from "./snippets-support.ts";
import {
  clickButton,
  expectEventually,
  expectHash,
  expectVisibleCount,
  expectVisibleTexts,
  fence,
  openPresenterView,
  phone,
  pressKeys,
  talkOf,
  useTalks,
  waitForAuthor,
} from "./stage-support.ts";

const open = useBrowser();
const pieces = ["console.log(1)", "let a = 2\nconsole.log(a)", "console.log(3)"];
const morph = [fence(pieces[0], "js play"), fence(pieces[1], "js {1|2} play"), fence(pieces[2], "js")].join(
  "\n.morph\n",
);
const cast = '{"version":3,"term":{"cols":20,"rows":3}}\n[0,"o","\\u001b[?25lstart"]\n[500,"o"," end"]\n';
const files = {
  "t.slide": talkOf(
    `Morph\n\n${morph}\n\nBelow\n\n: Last`,
    "Session\n\n.terminal s.txt\n\nBelow",
    "Cast\n\n.terminal a.cast",
  ),
  "s.txt": "$ one\n1\n$ two\n2\n",
  "a.cast": cast,
};
const url = useTalks(files, ["-run", "none"]);
const expectPiece = (page, within = "main > .current") => expectVisibleTexts(page, `${within} .piece pre`);
const expectScreen = (page) => expectVisibleTexts(page, "main [data-cast] code");

describe.skipIf(isBrowserMissing)("showing change", () => {
  test("a morph steps through its pieces and their highlights both ways, and moves nothing else", async () => {
    const page = await open(await url("t.slide#2"), { reducedMotion: "reduce" });
    await page.evaluate(() => document.fonts.ready);
    const measure = () =>
      Promise.all([".piece pre", "p"].map((part) => page.locator(`.current ${part}:visible`).boundingBox()));
    const boxes = await measure();
    const places = [
      ["Space", 1, ["let a = 2"]],
      ["Space", 1, ["console.log(a)"]],
      ["Space", 2, []],
      ["ArrowLeft", 1, ["console.log(a)"]],
    ];
    for (const [key, piece, marks] of places) {
      await pressKeys(page, key);
      await expectPiece(page).toEqual([pieces[piece]]);
      await expectVisibleTexts(page, "mark:not(.resting)").toEqual(marks);
      expect(await page.locator(".gliding").count()).toBe(0);
      expect(await measure()).toEqual(boxes);
    }
    const colorsOf = (line) =>
      page.$$eval(`${line} span`, (all) => new Set(all.map((each) => getComputedStyle(each).color)).size);
    expect([await colorsOf("mark.resting"), await page.locator("mark.resting span").count()]).toEqual([1, 2]);

    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    const printed = page.locator("article:has(.morph) .piece:not(.inactive) pre");
    expect(await printed.allTextContents()).toEqual(pieces);
    await page.evaluate(() => dispatchEvent(new Event("afterprint")));
    expect(await printed.allTextContents()).toEqual([pieces[1]]);
  });

  test("the shown piece runs, its output goes with it, and the words of its edit glide", async () => {
    const page = await open(await url("t.slide#2"));
    await appendToCode(page, " // let");
    await page.evaluate(() => document.activeElement.blur());
    const moves = await page.evaluate(() => {
      dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      const isMoving = (copy) => "translate" in copy.getAnimations()[0].effect.getKeyframes()[0];
      return [...document.querySelectorAll(".gliding > span")].filter(isMoving).map((copy) => copy.textContent);
    });
    expect(moves.join("")).toBe("letconsole.log()");
    await clickCodeButton(page, "Run", ".piece:not(.inactive)");
    await expectOutput(page).toEqual(["2"]);
    await clickCodeButton(page, "Edit", ".piece:not(.inactive)");
    await page.locator(".cm-focused").waitFor();
    await page.keyboard.press("Control+End");
    await page.keyboard.type(";");
    await page.evaluate(() => document.activeElement.blur());
    await pressKeys(page, "Space");
    await expectVisibleTexts(page, ".marked").toEqual(["console.log(a);"]);
    await pressKeys(page, "ArrowLeft", "ArrowLeft");
    await expectOutput(page).toEqual([]);
    await expectPiece(page).toEqual(["console.log(1) // let"]);
    await expectVisibleCount(page, ".gliding").toBe(0);
  });

  test("the presenter view and a follower show the same piece, and the same moment of a recording", async () => {
    const page = await open(await url("t.slide#2.2"));
    const view = await openPresenterView(page);
    const follower = await open(await url("t.slide?follow"), asViewer);
    await expectPiece(view, ".preview").toEqual([pieces[2]]);
    await expectPiece(follower).toEqual([pieces[1]]);
    await pressKeys(view, "Space");
    await expectVisibleTexts(view, "[data-pauses][aria-current]").toEqual(["Last"]);
    await pressKeys(view, "4", "Enter");
    for (const each of [page, follower]) await expectScreen(each).toEqual(["start"]);
    await clickCodeButton(view, "Pause", "main .cast-controls");
    await follower.getByRole("button", { name: "Play" }).waitFor();
    await view.locator("main").getByRole("slider").fill("500");
    for (const each of [page, follower]) await expectScreen(each).toEqual(["start end"]);
  });

  test("a session shows a command for each step, and a phone shows everything", async () => {
    const page = await open(await url("t.slide#3"), { permissions: ["clipboard-read", "clipboard-write"] });
    await expectVisibleTexts(page, ".current :is(.typed, p)").toEqual(["one", "Below"]);
    await pressKeys(page, "Space");
    await expectHash(page).toBe("#3.1");
    await expectVisibleTexts(page, ".current .typed").toEqual(["one", "two"]);
    await clickCodeButton(page, "Copy", ".current");
    await expectEventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe("one\ntwo");

    const reader = await open(await url("t.slide"), phone);
    await expectPiece(reader, "main").toEqual(pieces);
    await expectVisibleTexts(reader, ".typed").toEqual(["one", "two"]);
    await expectScreen(reader).toEqual(["start end"]);
    await clickButton(reader, "Play");
    await expectScreen(reader).toEqual(["start"]);
  });

  test("a save adds the first recording without a reload, and a save of its file shows", async () => {
    const { origin, folder } = await serveFiles({ "t.slide": talkOf("A"), "a.cast": cast }, ["-play=false"]);
    const page = await waitForAuthor(await open(`${origin}/t.slide#2`));
    expect(await page.locator("[href*=changes], [src*=changes]").count()).toBe(0);
    const loadedAt = await page.evaluate(() => performance.timeOrigin);
    writeFiles(folder, { "t.slide": talkOf("A\n\n.terminal a.cast") });
    await expectScreen(page).toEqual(["start"]);
    writeFiles(folder, { "a.cast": cast.replace("start", "again") });
    await expectScreen(page).toEqual(["again"]);
    expect(await page.evaluate(() => performance.timeOrigin)).toBe(loadedAt);
  });
});
