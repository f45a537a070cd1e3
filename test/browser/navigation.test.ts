import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import {
  createSilentClip,
  expectEventually,
  expectHash,
  expectTitle,
  expectVisibleTexts,
  pressKeys,
  talkOf,
  useTalks,
} from "./stage-support.ts";

const open = useBrowser();
const numbered = talkOf(...Array.from({ length: 12 }, (_, index) => `Slide ${index + 2}\n\nText`));
const url = useTalks({
  "plain.slide": numbered,
  "hebrew.slide": `---\nlang: he\n---\n${numbered}`,
  "steps.slide": talkOf("Steps\n\nOne\n\n.pause\n\nTwo\n\n.pause\n\nThree", "After\n\n[Back](#steps)"),
  "media.slide": talkOf("A\n\nText", "Frame\n\n.iframe inner.html 200 300", "Film\n\n.video clip.wav audio/wav"),
  "inner.html": "<!doctype html><title>Inner</title><p>Inside",
  "clip.wav": createSilentClip(),
});

async function swipe(page: Page, dx: number, dy: number): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 600, y: 400 }] });
  const touchPoints = [{ x: 600 + dx, y: 400 + dy }];
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

describe.skipIf(isBrowserMissing)("moving through a talk", () => {
  test("every key moves by one slide, and none goes past an end", async () => {
    const page = await open(await url("plain.slide#2"));
    let slide = 2;
    const forward = ["ArrowRight", "ArrowDown", "Space", "Enter", "PageDown"];
    for (const key of [...forward, "ArrowLeft", "ArrowUp", "Backspace", "PageUp", "Shift+Space"]) {
      await pressKeys(page, key);
      slide += forward.includes(key) ? 1 : -1;
      await expectVisibleTexts(page, "main h2").toEqual([`Slide ${slide}`]);
    }
    await pressKeys(page, "End", "ArrowRight");
    await expectHash(page).toBe("#14");
    await pressKeys(page, "Home", "ArrowLeft");
    await expectHash(page).toBe("#1");
  });

  test("a number jumps at Enter or after a pause, and can be corrected or dropped", async () => {
    const page = await open(await url("plain.slide"));
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await pressKeys(page, "1", "9", "Backspace", "2");
    await expectVisibleTexts(page, ".typed-number").toEqual(["12"]);
    await pressKeys(page, "Enter");
    await expectTitle(page).toBe("Slide 12");
    await pressKeys(page, "3", "Escape", "ArrowLeft");
    await expectTitle(page).toBe("Slide 11");
    await pressKeys(page, "4");
    await page.clock.runFor(2000);
    await expectTitle(page).toBe("Slide 4");
    await pressKeys(page, "9", "9", "Enter");
    await expectTitle(page).toBe("Thank you");
  });

  test.each([
    ["plain.slide", 1],
    ["hebrew.slide", -1],
  ])("edge clicks and swipes move through %s in its direction of writing", async (name, forward) => {
    const page = await open(await url(`${name}#5`), { hasTouch: true });
    await page.mouse.click(640, 400);
    await page.mouse.click(640 + 620 * forward, 400);
    await expectTitle(page).toBe("Slide 6");
    await page.mouse.click(640 - 620 * forward, 400);
    await expectTitle(page).toBe("Slide 5");
    await swipe(page, -60 * forward, 200);
    await swipe(page, -200 * forward, 10);
    await expectTitle(page).toBe("Slide 6");
    await swipe(page, 200 * forward, 10);
    await expectTitle(page).toBe("Slide 5");
  });

  test("the URL holds the slide and the step, and adds nothing to the history", async () => {
    const page = await open(await url("steps.slide#2"));
    const entries = await page.evaluate(() => history.length);
    await expectVisibleTexts(page, ".content p").toEqual(["One"]);
    await pressKeys(page, "Space");
    await expectHash(page).toBe("#2.1");
    await page.reload();
    await expectVisibleTexts(page, ".content p").toEqual(["One", "Two"]);
    await pressKeys(page, "Space", "Space");
    await expectHash(page).toBe("#3");
    await pressKeys(page, "ArrowLeft");
    await expectHash(page).toBe("#2.2");
    expect(await page.evaluate(() => history.length)).toBe(entries);

    await page.goto(await url("steps.slide#99"));
    await expectHash(page).toBe("#4");
    await page.goto(await url("steps.slide#after"));
    await page.getByRole("link", { name: "Back" }).click();
    await expectTitle(page).toBe("Steps");
    await page.goBack();
    await expectTitle(page).toBe("After");
  });

  test("a slide fills any window, and F goes to full screen", async () => {
    const page = await open(await url("plain.slide#2"));
    const box = () => page.locator(".current").boundingBox();
    await expectEventually(async () => Math.round((await box()).height)).toBe(720);
    await page.setViewportSize({ width: 1024, height: 768 });
    await expectEventually(async () => Math.round((await box()).width)).toBe(1024);
    await pressKeys(page, "f");
    await expectEventually(() => page.evaluate(() => document.fullscreenElement?.tagName)).toBe("HTML");
  });

  test("frames and videos load one slide ahead, and stop when their slide is left", async () => {
    const page = await open(await url("media.slide"));
    const frames = () =>
      expectEventually(() => page.frames().filter((frame) => frame.url().endsWith("inner.html")).length);
    const video = page.locator("video");
    expect(await page.getAttribute("iframe", "src")).toBeNull();
    await pressKeys(page, "Space");
    await frames().toBe(1);
    expect(await video.evaluate((player) => player.readyState)).toBe(0);
    await pressKeys(page, "Space");
    await expectEventually(() => video.evaluate((player) => player.readyState)).toBeGreaterThan(0);
    await pressKeys(page, "Space");
    await frames().toBe(0);
    await video.evaluate((player) => player.play());
    await pressKeys(page, "Space");
    await expectEventually(() => video.evaluate((player) => player.paused)).toBe(true);
  });
});
