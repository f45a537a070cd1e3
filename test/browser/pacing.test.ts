import { chmodSync, existsSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { serveFiles } from "../support/server.ts";
import {
  expectEventually,
  expectHash,
  expectTitle,
  expectVisibleTexts,
  pressKeys,
  talkOf,
  useTalks,
} from "./stage-support.ts";

const open = useBrowser();
const withSettings = (settings, ...slides) => `---\n${settings}\n---\n${talkOf(...slides)}`;
const url = useTalks({
  "backup.slide": talkOf("Extra {.backup}\n\nMore", "One\n\n.toc", "Two\n\nText"),
  "notes.slide": talkOf("One\n\n: First\n\nA\n\n.pause\n\nB\n\n.pause\n\n: Third\n\nC"),
  "turns.slide": withSettings("transition: slide", "One\n\nA", "Two {data-transition=fade}\n\nB"),
  "booth.slide": withSettings("advance: 20s", "One\n\nA\n\n.pause\n\nB", "Extra {.backup}\n\nMore"),
  "hosted.slide": withSettings(
    "edit: https://git.example/edit/{path}#L{line}",
    "One\n\nA",
    "Two\n\n.include part.slide",
  ),
  "part.slide": "# Part\n\n\n## Borrowed\n",
});

describe.skipIf(isBrowserMissing)("the course of a talk", () => {
  test("a backup slide stands after the closing one, and is not counted", async () => {
    const page = await open(await url("backup.slide#2"));
    await expectVisibleTexts(page, ".current .contents li").toEqual(["Two"]);
    await pressKeys(page, "End");
    await expectTitle(page).toBe("Thank you");
    expect(await page.locator(".toolbar .place").textContent()).toBe("4 / 4");
    await pressKeys(page, "Space");
    await expectTitle(page).toBe("Extra");
    expect(await page.locator(".toolbar .place").textContent()).toBe("Backup 1");
  });

  test("a note after a pause lights up at that step", async () => {
    const page = await open(await url("notes.slide?view=presenter#2"));
    for (const text of ["First", "First", "Third"]) {
      await expectVisibleTexts(page, ".speaker-notes [aria-current]").toEqual([text]);
      await pressKeys(page, "Space");
    }
  });

  test("a transition plays between slides, unless motion is to be reduced", async () => {
    const page = await open(await url("turns.slide#1"), { ...asViewer, reducedMotion: "no-preference" });
    await page.locator("html.ready").waitFor();
    const turn = (key) =>
      page.evaluate((key) => {
        dispatchEvent(new KeyboardEvent("keydown", { key }));
        const animations = document.querySelector("main > .current").getAnimations();
        return animations
          .map(({ effect }) => effect.getKeyframes()[0])
          .map(({ translate, opacity }) => translate ?? opacity);
      }, key);
    expect(await turn("PageDown")).toEqual([expect.stringMatching(/^\d+px/)]);
    expect(await turn("PageDown")).toEqual(["0"]);
    await turn("PageUp");
    expect(await turn("PageUp")).toEqual([expect.stringMatching(/^-\d+px/)]);
    await page.emulateMedia({ reducedMotion: "reduce" });
    expect(await turn("PageDown")).toEqual([]);
  });

  test("a talk turns by itself in a loop, until it is paused", async () => {
    const page = await open("about:blank", asViewer);
    await page.clock.install();
    await page.goto(await url("booth.slide#2"));
    await page.locator("html.ready").waitFor();
    for (const [seconds, hash] of [
      [10, "#2.1"],
      [10, "#3"],
      [20, "#1"],
    ]) {
      await page.clock.runFor(1000 * seconds);
      await expectHash(page).toBe(hash);
    }
    await pressKeys(page, "a");
    await page.clock.runFor(45_000);
    await expectHash(page).toBe("#1");
  });

  test("E leads to the slide's line on the git host", async () => {
    const page = await open(await url("hosted.slide#2"), asViewer);
    await page.evaluate(
      () => Object.assign(window, { opened: [], open: (address) => window.opened.push(address) }) && 0,
    );
    await pressKeys(page, "e", "Space", "Space", "e");
    expect(await page.evaluate(() => window.opened)).toEqual([
      "https://git.example/edit/hosted.slide#L6",
      "https://git.example/edit/part.slide#L4",
    ]);
  });

  test("E opens the author's editor at the slide's line, and no viewer's does", async () => {
    const tools = createTempFolder({ code: '#!/bin/sh\necho "$@" >> "$0.log"\n' });
    chmodSync(join(tools, "code"), 0o755);
    const env = { ...process.env, LAUNCH_EDITOR: join(tools, "code") };
    const { origin, folder } = await serveFiles({ "t.slide": talkOf("One\n\nA", "Two\n\nB") }, ["-play=false"], {
      env,
    });
    const viewer = await open(`${origin}/t.slide#2`, asViewer);
    await pressKeys(viewer, "e");
    await expectVisibleTexts(viewer, ".toast").toEqual([expect.stringContaining("Only the presenter")]);
    await pressKeys(await open(`${origin}/t.slide#3`), "e");
    const log = join(tools, "code.log");
    await expectEventually(() => existsSync(log) && readFileSync(log, "utf8")).toBe(
      `-r -g ${realpathSync(folder)}/t.slide:7:1\n`,
    );
  });
});
