import { describe, expect, test } from "vitest";
import { asUser, behindProxyFlags } from "../hosted/support.ts";
import { isBrowserMissing } from "../support/browser.ts";
import { serveFiles } from "../support/server.ts";
import {
  appendToCode,
  expectEventually,
  expectTitle,
  expectVisibleCount,
  expectVisibleTexts,
  phone,
  pressKeys,
} from "./stage-support.ts";
import { drawStroke, files, useTalkWindows } from "./talk-support.ts";

const { open, openProjector, openFollower } = useTalkWindows();

describe.skipIf(isBrowserMissing)("a follower", () => {
  test("on a phone gets each step when the room does, and the ink and pointer on a copy of the slide", async () => {
    const page = await openProjector();
    const follower = await openFollower(phone);
    await expectVisibleTexts(follower, ":is(#one, #three) .content p").toEqual(["First", "A"]);
    await pressKeys(page, "Space");
    await expectVisibleTexts(follower, "#one .content p").toEqual(["First", "Second"]);
    await drawStroke(page);
    await expectVisibleTexts(follower.frameLocator(".inset"), ".content p").toEqual(["First", "Second"]);
    const placeOfInk = async (each, slide) => {
      const [ink, frame] = [await each.locator(".strokes path").boundingBox(), await slide.boundingBox()];
      return [(ink.x + ink.width / 2 - frame.x) / frame.width, (ink.y + ink.height / 2 - frame.y) / frame.height];
    };
    const wanted = (await placeOfInk(page, page.locator("#one"))).map((share) => expect.closeTo(share, 2));
    await expectEventually(() => placeOfInk(follower, follower.frameLocator(".inset").locator("article"))).toEqual(
      wanted,
    );
    await pressKeys(page, "Space");
    await expectVisibleCount(follower, ".inset").toBe(0);
    await pressKeys(page, "l");
    await page.mouse.move(200, 200);
    await expectVisibleCount(follower, ".inset, .dot").toBe(2);
  });

  test("who is typing stays on the slide when the presenter turns it", async () => {
    const page = await openProjector("#3");
    const follower = await openFollower();
    await expectTitle(follower).toBe("Two");
    await appendToCode(follower, " mine");
    await pressKeys(page, "Space");
    await expectVisibleTexts(follower, ".following .primary").toEqual(["Back to the presenter (slide 4)"]);
    await pressKeys(follower, "!");
    await expectVisibleTexts(follower, ".cm-line").toEqual(["echo hello mine!"]);
  });

  test("of a hosted talk finds it in the library and on its page, and needs no name in the link", async () => {
    const { origin } = await serveFiles(files, [...behindProxyFlags, "-play=false"]);
    const openAs = (name, path) => open(`${origin}/${path}`, { extraHTTPHeaders: asUser(name) });
    const [library, reader, waiting] = [
      await openAs("bob", ""),
      await openAs("bob", "t.slide"),
      await openAs("bob", "t.slide?follow"),
    ];
    await expectVisibleTexts(waiting, ".following span").toEqual(["Waiting for the presenter"]);
    const page = await openAs("ada", "t.slide#3");
    await expectTitle(waiting).toBe("Two");
    for (const each of [library, reader, await openAs("bob", "-/documents")]) {
      await expectVisibleTexts(each, ".live-link").toEqual(["Live: follow"]);
    }
    await expectVisibleCount(page, ".live-link").toBe(0);
    await library.click(".live-link");
    await expectTitle(library).toBe("Two");
    await page.close();
    await expectVisibleCount(reader, ".live-link").toBe(0);
  });
});
