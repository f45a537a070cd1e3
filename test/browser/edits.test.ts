import { renameSync } from "node:fs";
import { basename, join } from "node:path";
import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { asViewer, useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/folder.ts";
import { runPresent, useSubfolders } from "../support/server.ts";
import { expectStatus } from "./snippets-support.ts";
import {
  appendToCode,
  clickButton,
  clickCodeButton,
  expectEventually,
  expectHash,
  expectOutput,
  expectTexts,
  expectVisibleTexts,
  fence,
  lacksTools,
  openPresenterView,
  pressKeys,
  talkOf,
  waitForAuthor,
} from "./stage-support.ts";

const open = useBrowser();
const serve = useSubfolders();
const script = (shown: string, hidden = "true") => `${hidden}\n${shown}\n`;
const expectCode = (page: Page) => expectEventually(() => page.locator("main .code > pre:visible").allInnerTexts());
const versionOf = (page: Page) => page.getAttribute("html", "data-version");

async function openFiles(files: Record<string, string>, address = "t.slide#2") {
  const server = await serve(files);
  const page = await open(`${server.url}/${address}`);
  /** Makes a change on disk, and waits until the page has it. */
  const change = async (act: () => unknown) => {
    const old = await versionOf(page);
    await act();
    await expectEventually(() => versionOf(page)).not.toBe(old);
  };
  const save = (changed: Record<string, string>) => change(() => writeFiles(server.folder, changed));
  return { server, page, change, save };
}

describe.skipIf(lacksTools)("an edit", () => {
  test("keeps its caret and its history through saves that leave its lines alone", async () => {
    const talk = (flags: string) => talkOf(`Code\n\n.play ${flags} s.sh 2`, "Next");
    const { server, page, change, save } = await openFiles({ "t.slide": talk(""), "s.sh": script("echo $x") });
    await appendToCode(page, " end");
    await pressKeys(page, "ArrowLeft", "ArrowLeft", "ArrowLeft");
    await change(() => runPresent(["record", server.folder]));
    await page.keyboard.type("a ");
    await save({ "s.sh": script("echo $x", "x=hidden") });
    await page.keyboard.type("b ");
    await save({ "t.slide": talk("-numbers") });
    await page.keyboard.type("c ");
    await expectTexts(page, '.cm-line[num="2"]').toEqual(["echo $x a b c end"]);
    await pressKeys(page, "Shift+Enter");
    await expectOutput(page).toEqual(["hidden a b c end"]);
    await expectVisibleTexts(page, ".code-versions").toEqual([]);
    await pressKeys(page, ...Array(6).fill("Control+z"));
    await expectCode(page).toEqual(["echo $x"]);
    await expectHash(page).toBe("#2");
  });

  test("and the place come back after a slip, a cut or an emptied file", async () => {
    const slide = "Code\n\n.play s.sh 2\n\n.pause\n\nLater";
    const good = talkOf("First", slide, "Last");
    const { server, page, save } = await openFiles({ "t.slide": good, "s.sh": script("echo one") }, "t.slide#3.1");
    await appendToCode(page, " two");
    await pressKeys(page, "Escape");
    const slips = [good.replace("s.sh", "z.sh"), good.replace(".play", ".play -number"), talkOf("First", "Last"), "\n"];
    for (const slip of slips) {
      await save({ "t.slide": slip });
      await expectTexts(page, ".cm-line").toEqual([]);
      await save({ "t.slide": good });
      await expectCode(page).toEqual(["echo one two"]);
      await expectHash(page).toBe("#3.1");
    }
    writeFiles(server.folder, { "t.slide": "" });
    await expectVisibleTexts(page, ".toast").toEqual([expect.stringContaining("empty")]);
    await expectCode(page).toEqual(["echo one two"]);
    await save({ "t.slide": talkOf(slide, "First", "Last") });
    await expectHash(page).toBe("#2.1");
    await expectCode(page).toEqual(["echo one two"]);
  });

  test("and the place stay with their slide among several of one title", async () => {
    const talk = (...words: string[]) => talkOf(...words.map((word) => `Demo\n\n${word}\n\n${fence("echo one")}`));
    const { page, save } = await openFiles({ "t.slide": talk("A", "B", "C") }, "t.slide#3");
    const viewer = await open(page.url(), asViewer);
    for (const each of [page, viewer]) {
      await each.click(".current pre");
      await each.locator(".cm-focused").waitFor();
      await each.keyboard.type(" two");
    }
    await pressKeys(viewer, "Escape");
    await save({ "t.slide": talk("New", "A", "B", "C") });
    for (const each of [page, viewer]) {
      await expectHash(each).toBe("#4");
      await expectVisibleTexts(each, ".content > p").toEqual(["B"]);
      await expectTexts(each, ".current .cm-line").toEqual(["echo one two"]);
      expect(await each.$$eval("article[id^=demo]", (all) => new Set(all.map(({ id }) => id)).size)).toBe(4);
    }
  });

  test.each(["t.slide#2", "t.article"])("in %s is marked, and outlasts reloads until Reset", async (address) => {
    const source = talkOf(`Code\n\n${fence("echo one")}`);
    const { page } = await openFiles({ "t.slide": source, "t.article": source }, address);
    await expectVisibleTexts(page, ".edited").toEqual([]);
    await appendToCode(page, " two");
    await page.reload();
    const later = await page.context().newPage();
    await later.goto(page.url());
    for (const each of [later, page]) {
      await expectCode(each).toEqual(["echo one two"]);
      await expectVisibleTexts(each, ".edited").toEqual(["Edited"]);
    }
    await later.close();
    await clickCodeButton(page, "Reset");
    await page.reload();
    await expectCode(page).toEqual(["echo one"]);
    await expectVisibleTexts(page, ".edited").toEqual([]);
  });

  test("is offered beside lines that changed in the file, and the other window follows the choice", async () => {
    const { page, save } = await openFiles({ "t.slide": talkOf("Code\n\n.play s.sh"), "s.sh": "echo one\n" });
    const view = await openPresenterView(page);
    const expectBoth = (text: string) => Promise.all([page, view].map((each) => expectCode(each).toEqual([text])));
    await appendToCode(page, " two");
    await save({ "s.sh": "echo new\n" });
    await expectVisibleTexts(page, ".code-versions [role=status]").toEqual(["These lines have changed in the file."]);
    await expectTexts(view, "main pre:not(.editor)").toEqual(["echo new"]);
    await expectBoth("echo one two");
    await clickButton(page, "File");
    await expectBoth("echo new");
    await clickButton(page, "Done");
    await page.reload();
    await expectBoth("echo new");
    await clickCodeButton(page, "Versions");
    await clickButton(page, "Your edit");
    await clickButton(page, "Done");
    await expectBoth("echo one two");
    await expectVisibleTexts(page, ".code-versions").toEqual([]);
  });

  test("is offered beside changed lines in both windows, although the one that it was typed in gets the save last", async () => {
    const { server, page } = await openFiles({ "t.slide": talkOf("Code\n\n.play s.sh"), "s.sh": "echo one\n" });
    const view = await openPresenterView(page);
    const expectNotice = (each: Page) =>
      expectVisibleTexts(each, ".code-versions [role=status]").toEqual(["These lines have changed in the file."]);
    await appendToCode(page, " two");
    await expectCode(view).toEqual(["echo one two"]);
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route("**/t.slide", (route) => released.then(() => route.continue()));
    writeFiles(server.folder, { "s.sh": "echo new\n" });
    await expectNotice(view);
    // The view has moved the edit to the new lines, which this window does not have yet.
    await expectCode(page).toEqual(["echo one"]);
    release();
    await expectNotice(page);
    await expectCode(page).toEqual(["echo one two"]);
    await clickButton(page, "Done");
    await expectVisibleTexts(view, ".code-versions").toEqual([]);
  });

  test("of a follower stays when the presenter edits the same code", async () => {
    const { server, page } = await openFiles({ "t.slide": talkOf(`Code\n\n${fence("echo one")}`) });
    await waitForAuthor(page);
    const follower = await open(`${server.url}/t.slide?follow`, asViewer);
    await expectHash(follower).toBe("#2");
    await appendToCode(follower, " mine");
    await appendToCode(page, " theirs");
    await expectVisibleTexts(follower, ".code-versions [role=status]").toEqual(["The presenter has edited this code."]);
    await follower.keyboard.type(" too");
    await expectCode(follower).toEqual(["echo one mine too"]);
    await clickButton(follower, "Presenter's edit");
    await page.keyboard.type("!");
    await expectCode(follower).toEqual(["echo one theirs!"]);
    await clickButton(follower, "Your edit");
    await expectCode(follower).toEqual(["echo one mine too"]);
  });

  test("says so when the browser will not store it, and still outlasts a cut", async () => {
    const good = talkOf(`Code\n\n${fence("echo one")}`);
    const { page, save } = await openFiles({ "t.slide": good });
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException("Denied", "SecurityError");
      };
      for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
    });
    await page.reload();
    await appendToCode(page, " two");
    await save({ "t.slide": talkOf() });
    await save({ "t.slide": good });
    await expectCode(page).toEqual(["echo one two"]);
    await expectVisibleTexts(page, ".edited").toEqual(["Edited, not stored"]);
  });

  test("takes its output with it at Reset, and comes back with Ctrl-Z or Undo", async () => {
    const { page } = await openFiles({ "t.slide": talkOf(`Code\n\n${fence("echo one")}`, "Next") });
    await appendToCode(page, "; exit 3");
    await pressKeys(page, "Shift+Enter");
    await expectStatus(page).toMatch(/^Exit 3/);
    for (const undo of [() => pressKeys(page, "Control+z"), () => clickCodeButton(page, "Undo")]) {
      await clickCodeButton(page, "Reset");
      await expectCode(page).toEqual(["echo one"]);
      await expectTexts(page, ".output").toEqual([]);
      await undo();
      await expectCode(page).toEqual(["echo one; exit 3"]);
    }
    await clickCodeButton(page, "Reset");
    await pressKeys(page, "Space");
    await expectHash(page).toBe("#3");
  });
});

test.skipIf(lacksTools)("a talk that is renamed while open plays its recording, and still runs an edit", async () => {
  const { server, page, change } = await openFiles({ "t.slide": talkOf("Code\n\n.play s.sh"), "s.sh": "echo one\n" });
  await change(() => runPresent(["record", server.folder]));
  renameSync(join(server.folder, "t.slide"), join(server.folder, "u.slide"));
  await clickCodeButton(page, "Run");
  await expectOutput(page).toEqual(["one"]);
  await expectVisibleTexts(page, ".output-badge").toEqual(["Recording"]);
  await appendToCode(page, " two");
  await pressKeys(page, "Shift+Enter");
  await expectOutput(page).toEqual(["one two"]);
  await expectTexts(page, ".output-notices p").toEqual([
    expect.stringContaining(`There is no file ${basename(server.folder)}/t.slide.`),
  ]);
});
