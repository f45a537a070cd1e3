import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { lacksBrowser, useBrowser } from "../support/browser.ts";
import { clip, hash, keys, polled, talkOf, title, useTalks, visible } from "./stage-support.ts";

const open = useBrowser();
const numbered = talkOf(...Array.from({ length: 12 }, (_, index) => `Slide ${index + 2}\n\nText`));
const url = useTalks({
  "plain.slide": numbered,
  "hebrew.slide": `---\nlang: he\n---\n${numbered}`,
  "steps.slide": talkOf("Steps\n\nOne\n\n.pause\n\nTwo\n\n.pause\n\nThree", "After\n\n[Back](#steps)"),
  "media.slide": talkOf("A\n\nText", "Frame\n\n.iframe inner.html 200 300", "Film\n\n.video clip.wav audio/wav"),
  "inner.html": "<!doctype html><title>Inner</title><p>Inside",
  "clip.wav": clip(),
});

async function swipe(page: Page, across: number, down: number): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x: 600, y: 400 }] });
  const touchPoints = [{ x: 600 + across, y: 400 + down }];
  await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

describe.skipIf(lacksBrowser)("moving through a talk", () => {
  test("every key turns one slide, and none goes past an end", async () => {
    const page = await open(await url("plain.slide#2"));
    let slide = 2;
    const forward = ["ArrowRight", "ArrowDown", "Space", "Enter", "PageDown"];
    for (const key of [...forward, "ArrowLeft", "ArrowUp", "Backspace", "PageUp", "Shift+Space"]) {
      await keys(page, key);
      slide += forward.includes(key) ? 1 : -1;
      await visible(page, "main h2").toEqual([`Slide ${slide}`]);
    }
    await keys(page, "End", "ArrowRight");
    await hash(page).toBe("#14");
    await keys(page, "Home", "ArrowLeft");
    await hash(page).toBe("#1");
  });

  test("a number jumps at Enter or after a pause, and can be corrected or dropped", async () => {
    const page = await open(await url("plain.slide"));
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await keys(page, "1", "9", "Backspace", "2");
    await visible(page, ".typed-number").toEqual(["12"]);
    await keys(page, "Enter");
    await title(page).toBe("Slide 12");
    await keys(page, "3", "Escape", "ArrowLeft");
    await title(page).toBe("Slide 11");
    await keys(page, "4");
    await page.clock.runFor(2000);
    await title(page).toBe("Slide 4");
    await keys(page, "9", "9", "Enter");
    await title(page).toBe("Thank you");
  });

  test.each([
    ["plain.slide", 1],
    ["hebrew.slide", -1],
  ])("edges and swipes turn %s in its direction of writing", async (name, forward) => {
    const page = await open(await url(`${name}#5`), { hasTouch: true });
    await page.mouse.click(640, 400);
    await page.mouse.click(640 + 620 * forward, 400);
    await title(page).toBe("Slide 6");
    await page.mouse.click(640 - 620 * forward, 400);
    await title(page).toBe("Slide 5");
    await swipe(page, -60 * forward, 200);
    await swipe(page, -200 * forward, 10);
    await title(page).toBe("Slide 6");
    await swipe(page, 200 * forward, 10);
    await title(page).toBe("Slide 5");
  });

  test("the address holds the slide and the step, and adds nothing to the history", async () => {
    const page = await open(await url("steps.slide#2"));
    const entries = await page.evaluate(() => history.length);
    await visible(page, ".content p").toEqual(["One"]);
    await keys(page, "Space");
    await hash(page).toBe("#2.1");
    await page.reload();
    await visible(page, ".content p").toEqual(["One", "Two"]);
    await keys(page, "Space", "Space");
    await hash(page).toBe("#3");
    await keys(page, "ArrowLeft");
    await hash(page).toBe("#2.2");
    expect(await page.evaluate(() => history.length)).toBe(entries);

    await page.goto(await url("steps.slide#99"));
    await hash(page).toBe("#4");
    await page.goto(await url("steps.slide#after"));
    await page.getByRole("link", { name: "Back" }).click();
    await title(page).toBe("Steps");
    await page.goBack();
    await title(page).toBe("After");
  });

  test("a slide fills any window, and F the screen", async () => {
    const page = await open(await url("plain.slide#2"));
    const box = () => page.locator(".current").boundingBox();
    await polled(async () => Math.round((await box()).height)).toBe(720);
    await page.setViewportSize({ width: 1024, height: 768 });
    await polled(async () => Math.round((await box()).width)).toBe(1024);
    await keys(page, "f");
    await polled(() => page.evaluate(() => document.fullscreenElement?.tagName)).toBe("HTML");
  });

  test("frames and videos load one slide ahead, and stop when their slide is left", async () => {
    const page = await open(await url("media.slide"));
    const frames = () => polled(() => page.frames().filter((frame) => frame.url().endsWith("inner.html")).length);
    const video = page.locator("video");
    expect(await page.getAttribute("iframe", "src")).toBeNull();
    await keys(page, "Space");
    await frames().toBe(1);
    expect(await video.evaluate((player) => player.readyState)).toBe(0);
    await keys(page, "Space");
    await polled(() => video.evaluate((player) => player.readyState)).toBeGreaterThan(0);
    await keys(page, "Space");
    await frames().toBe(0);
    await video.evaluate((player) => player.play());
    await keys(page, "Space");
    await polled(() => video.evaluate((player) => player.paused)).toBe(true);
  });
});
