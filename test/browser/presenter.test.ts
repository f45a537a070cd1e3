import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { serveFiles } from "../support/server.ts";
import {
  appendToCode,
  clickButton,
  clickCodeButton,
  crash,
  createSilentClip,
  drag,
  expectEventually,
  expectHash,
  expectOutput,
  expectTitle,
  expectVisibleCount,
  expectVisibleTexts,
  fence,
  lacksTools,
  openPresenterView,
  pressKeys,
  talkOf,
  useTalks,
  waitForAuthor,
} from "./stage-support.ts";

const open = useBrowser();
const talk = `---\nduration: 10m\n---\n${talkOf(
  "Steps\n\nOne\n\n.pause\n\nTwo\n\n: A **secret** word",
  `Code\n\n${fence("echo one")}`,
  "Film\n\n.columns\n.video clip.wav audio/wav\n.column\nBeside\n.end",
)}`;
const url = useTalks({ "t.slide": talk, "clip.wav": createSilentClip() });

describe.skipIf(isBrowserMissing)("the presenter view", () => {
  test("shows notes, the next step and the slides, and either window leads the other", async () => {
    const page = await open(await url("t.slide#2"));
    const view = await openPresenterView(page);
    await expectVisibleTexts(view, ".speaker-notes strong").toEqual(["secret"]);
    await expectVisibleTexts(view, "main .content p").toEqual(["One"]);
    await expectVisibleTexts(view, ".preview .content p").toEqual(["One", "Two"]);
    await pressKeys(view, "Space");
    await expectHash(page).toBe("#2.1");
    await expectVisibleTexts(view, ".preview h2").toEqual(["Next slide", "Code"]);
    await pressKeys(page, "Space");
    await expectVisibleTexts(view, ".slide-list [aria-current]").toEqual(["3Code"]);
    const widths = await view.$$eval(".preview .column", (columns) => columns.map((each) => each.clientWidth));
    expect(widths.map((width) => width > 400)).toEqual([true, true]);
    await view.locator(".slide-list button").last().click();
    await expectTitle(page).toBe("Thank you");
    await expectVisibleTexts(view, ".preview p").toEqual(["The end"]);
  });

  test("counts time used and left from the first move, and keeps it and its layout over a reload", async () => {
    const view = await waitForAuthor(await open(await url("t.slide?view=presenter")));
    const dials = () => expectVisibleTexts(view, "[data-dial=used], [data-dial=left]");
    const minutesLater = (minutes: number) => view.clock.setFixedTime(1e12 + minutes * 60_000);
    await dials().toEqual(["Used0:00", "Left10:00"]);
    await minutesLater(0);
    await pressKeys(view, "Space");
    await minutesLater(4);
    await dials().toEqual(["Used4:00", "Left6:00"]);
    await pressKeys(view, "t", "+", "+");
    await minutesLater(5);
    const { x, y } = await view.locator(".divider").boundingBox();
    await drag(view, [x + 8, y + 100], [512, y + 100]);

    await view.reload();
    await dials().toEqual(["Used4:00", "Left6:00"]);
    expect(await view.getAttribute(".divider", "aria-valuenow")).toBe("40");
    expect(await view.$eval(".speaker-notes .prose", (notes) => getComputedStyle(notes).fontSize)).toBe("26px");
    await clickButton(view, "Start");
    await minutesLater(12);
    await dials().toEqual(["Used11:00", "Over1:00"]);
    await view.locator(".clock").getByRole("button", { name: "Reset" }).click();
    await dials().toEqual(["Used0:00", "Left10:00"]);
  });

  test.skipIf(lacksTools)("shows the edits and output from before it opened, and sends its own", async () => {
    const page = await open(await url("t.slide#3"));
    await appendToCode(page, " two");
    await pressKeys(page, "Shift+Enter", "Escape");
    await expectOutput(page).toEqual(["one two"]);
    const view = await openPresenterView(page);
    await expectOutput(view).toEqual(["one two"]);
    await view.click("main .cm-line");
    await pressKeys(view, "End", "!");
    await clickCodeButton(view, "Run");
    await expectVisibleTexts(page, ".cm-line").toEqual(["echo one two!"]);
    await expectOutput(page).toEqual(["one two!"]);
  });

  test("plays, seeks and pauses the audience's video, and is silent itself", async () => {
    const page = await open(await url("t.slide#4"));
    const view = await openPresenterView(page);
    const [audienceVideo, presenterVideo] = [page.locator("main video"), view.locator("main video")];
    await presenterVideo.evaluate((video) => video.play());
    await expectEventually(() => audienceVideo.evaluate((video) => video.paused)).toBe(false);
    expect(await presenterVideo.evaluate((video) => video.muted)).toBe(true);
    await presenterVideo.evaluate((video) => Object.assign(video, { currentTime: 200 }).currentTime);
    await expectEventually(() => audienceVideo.evaluate((video) => video.currentTime)).toBeGreaterThanOrEqual(200);
    await audienceVideo.evaluate((video) => video.pause());
    await expectEventually(() => presenterVideo.evaluate((video) => video.paused)).toBe(true);
  });

  test("stays in sync when the server stops", async () => {
    const server = await serveFiles({ "t.slide": talk }, ["-play=false"]);
    const page = await open(`${server.origin}/t.slide`);
    const view = await openPresenterView(page);
    await crash(server);
    await expectVisibleTexts(view, ".link-status").toEqual([expect.stringContaining("The server is away")]);
    await pressKeys(page, "Space");
    await expectVisibleTexts(view, ".speaker-notes strong").toEqual(["secret"]);
    await pressKeys(view, "Space", "b");
    await expectHash(page).toBe("#2.1");
    await expectVisibleCount(page, ".curtain").toBe(1);
  });

  test("is the only window with notes: the projector's page has none, and a viewer cannot open it", async () => {
    const page = await waitForAuthor(await open(await url("t.slide#2")));
    await pressKeys(await openPresenterView(page), "Space");
    await expectHash(page).toBe("#2.1");
    expect(await page.content()).not.toContain("secret");

    const viewer = await open(await url("t.slide"), asViewer);
    await viewer.locator("[data-command=notes]").waitFor({ state: "hidden" });
    await expectVisibleCount(viewer, "[data-command=share], [data-command=phone]").toBe(0);
    await pressKeys(viewer, "n");
    await expectVisibleTexts(viewer, ".toast").toEqual(["Only the presenter has notes."]);
    for (const view of ["slides", "read", "presenter"]) {
      const response = await viewer.goto(await url(`t.slide?view=${view}`));
      expect(response.status()).toBe(view === "presenter" ? 403 : 200);
      expect(await response.text()).not.toContain("secret");
    }
  });
});
