import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { serveFiles } from "../support/server.ts";
import {
  clickButton,
  clickCodeButton,
  crash,
  expectEventually,
  expectOutput,
  expectTitle,
  expectVisibleCount,
  expectVisibleTexts,
  fence,
  lacksTools,
  openPresenterView,
  pairPhone,
  phone,
  presenterLink,
  pressKeys,
  readSharedLink,
  restart,
  talkOf,
  useTalks,
  waitForAuthor,
  withPublicName,
} from "./stage-support.ts";

const open = useBrowser();
const tall = "Text\n\n".repeat(12);
const files = { "t.slide": talkOf(`One\n\n${tall}: A secret`, `Two\n\n${fence("echo hello")}`, `Three\n\n${tall}`) };
const url = useTalks(files, withPublicName);

describe.skipIf(isBrowserMissing)("a phone as remote", () => {
  test("is paired once, has notes and large buttons, and leads until it is unpaired", async () => {
    const page = await open(await url("t.slide#2", { withSecret: true }));
    const { remote, link } = await pairPhone(page, open);
    await expectVisibleCount(page, ".qr").toBe(0);
    await expectVisibleTexts(remote, ".speaker-notes p").toEqual(["A secret"]);
    const { width, height } = await remote.locator(".remote .primary").boundingBox();
    expect(Math.min(width, height)).toBeGreaterThan(100);
    await remote.tap(".remote .primary");
    await expectTitle(page).toBe("Two");
    await expectVisibleTexts(await open(link, asViewer), "h1").toEqual(["This link no longer works"]);

    await clickButton(page, "Unpair all phones");
    await expectVisibleTexts(remote, ".link-status").toEqual([expect.stringContaining("no longer paired")]);
    expect(await remote.content()).not.toContain("A secret");
    expect((await remote.reload()).status()).toBe(403);
  });

  test("its dialog keeps key presses from reaching the talk, and closes with Esc once the code shows", async () => {
    const page = await waitForAuthor(await open(await url("t.slide#2", { withSecret: true })));
    await pressKeys(page, "m", "Tab", "Enter");
    await expectVisibleCount(page, ".qr").toBe(1);
    await pressKeys(page, "End", "Escape");
    await expectVisibleCount(page, "dialog").toBe(0);
    await expectTitle(page).toBe("One");
  });

  test("says that a restart has ended its pairing, while a follower goes on", async () => {
    const server = await serveFiles(files, [...withPublicName, "-play=false"]);
    const page = await open(presenterLink(server, "t.slide#2"));
    const { remote } = await pairPhone(page, open);
    const follower = await open(`${server.origin}/t.slide?follow`, asViewer);
    await expectTitle(follower).toBe("One");
    await crash(server);
    await pressKeys(page, "Escape", "End");
    await restart(server);
    await expectTitle(follower).toBe("Thank you");
    await expectVisibleTexts(remote, ".link-status").toEqual([expect.stringContaining("no longer paired")]);
  });

  test("needs a server that a phone can reach, and notes", async () => {
    const { origin } = await serveFiles(files);
    const page = await waitForAuthor(await open(`${origin}/t.slide`));
    for (const key of ["m", "s"]) {
      await pressKeys(page, key);
      await expectVisibleTexts(page, "dialog code").toEqual([`-http :${new URL(origin).port}`]);
      await expectVisibleTexts(page, "dialog button:not(.close), dialog .qr").toEqual([]);
      await pressKeys(page, "Escape");
      await expectVisibleCount(page, "dialog").toBe(0);
    }
    await page.goto(`${(await serveFiles(files, ["-notes=false"])).origin}/t.slide`);
    await pressKeys(await waitForAuthor(page), "m");
    await expectVisibleTexts(page, ".toast").toEqual([expect.stringContaining("-notes=false")]);
  });
});

describe.skipIf(isBrowserMissing)("following", () => {
  test("the invitation shows on the projector, and a follower can browse, come back, and never lead", async () => {
    const page = await open(await url("t.slide#2", { withSecret: true }));
    const view = await openPresenterView(page);
    await pressKeys(view, "s");
    await expectVisibleTexts(page, "dialog a").toEqual(["http://talks.example:3999/t.slide?follow"]);
    const follower = await open(await readSharedLink(page), asViewer);
    await expectVisibleTexts(page, "dialog .count").toEqual(["1 following"]);
    await expectTitle(follower).toBe("One");
    await pressKeys(view, "Escape");
    await expectVisibleCount(page, "dialog").toBe(0);

    await pressKeys(follower, "End");
    await pressKeys(view, "Space");
    await expectVisibleTexts(follower, ".following .primary").toEqual(["Back to the presenter (slide 3)"]);
    await expectTitle(follower).toBe("Thank you");
    await follower.click(".following .primary");
    await expectTitle(follower).toBe("Two");
    await pressKeys(page, "Space");
    for (const each of [view, follower]) await expectTitle(each).toBe("Three");

    await Promise.all([page.close(), view.close()]);
    await expectVisibleTexts(follower, ".following span").toEqual(["Waiting for the presenter"]);
  });

  test.skipIf(lacksTools)("a phone scrolls along with the talk, and shows output from before it joined", async () => {
    const page = await open(await url("t.slide#3", { withSecret: true }));
    await clickCodeButton(page, "Run");
    await expectOutput(page).toEqual(["hello"]);
    const follower = await open(await url("t.slide?follow"), { ...phone, ...asViewer });
    const top = (selector: string) =>
      expectEventually(async () => Math.abs((await follower.locator(selector).boundingBox()).y));
    await expectOutput(follower).toEqual(["hello"]);
    await top("#two").toBeLessThan(80);
    await pressKeys(page, "ArrowLeft");
    await top("#one").toBeLessThan(80);
    await follower.evaluate(() => scrollTo(0, document.body.scrollHeight));
    await follower.tap(".following .primary");
    await top("#one").toBeLessThan(80);
    await expectVisibleTexts(follower, ".following span").toEqual(["Following"]);
  });
});
