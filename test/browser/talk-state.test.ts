import { once } from "node:events";
import { connect, createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { asUser, behindProxyFlags } from "../hosted/support.ts";
import { asViewer, isBrowserMissing } from "../support/browser.ts";
import { serveFiles, startPresent } from "../support/server.ts";
import {
  bullets,
  clickButton,
  clickCodeButton,
  crash,
  expectEventually,
  expectHash,
  expectTitle,
  expectVisibleCount,
  expectVisibleTexts,
  fence,
  lacksTools,
  openPresenterView,
  phone,
  presenterLink,
  pressKeys,
  talkOf,
} from "./stage-support.ts";
import { drawStroke, files, openTab, useTalkWindows } from "./talk-support.ts";

const { open, url, openProjector, openFollower, openRemote } = useTalkWindows();

/** Starts a way to the server that can be cut as Wi-Fi is: no socket closes, and nothing arrives. */
async function startNetwork(origin) {
  const sockets = [];
  const network = {
    origin: "",
    isUp: true,
    cut() {
      network.isUp = false;
      for (const socket of sockets) socket.unpipe().pause();
    },
  };
  const server = createServer((near) => {
    if (!network.isUp) return near.destroy();
    const far = connect(Number(new URL(origin).port), "127.0.0.1");
    for (const socket of [near, far]) sockets.push(socket.on("error", () => {}));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return Object.assign(network, { origin: `http://127.0.0.1:${server.address().port}` });
}

describe.skipIf(isBrowserMissing)("one talk in several windows", () => {
  test("a further tab moves nobody until it takes the lead", async () => {
    const page = await openProjector();
    const [view, follower] = [await openPresenterView(page), await openFollower()];
    const tab = await openTab(page, await url("t.slide#4"));
    await expectVisibleTexts(tab, ".lead-offer > *").toEqual([
      "Another window leads this talk.",
      "Go to slide 2",
      "Take the lead",
    ]);
    await pressKeys(tab, "End", "b");
    await pressKeys(view, "Space");
    for (const each of [page, view, follower]) await expectHash(each).toBe("#2.1");
    await expectVisibleCount(page, ".curtain, .lead-offer").toBe(0);

    await tab.reload();
    await clickButton(tab, "Take the lead");
    for (const each of [tab, view, follower]) await expectTitle(each).toBe("Thank you");
    await expectVisibleCount(page, ".lead-offer").toBe(1);
    await expectHash(page).toBe("#2.1");
  });

  test.skipIf(lacksTools)("a tab brings its edit and its program to the lead, and the old leader's ends", async () => {
    const waiting = fence("echo waiting; read line; echo got $line");
    const { origin } = await serveFiles({ "t.slide": talkOf(`One\n\n${waiting}`, `Two\n\n${waiting} `) });
    const page = await open(`${origin}/t.slide#2`);
    const view = await openPresenterView(page);
    const expectRun = (each) => expectVisibleTexts(each, "main > .current :is(.output-status, .output-text > div)");
    const editAndRun = async (each, text) => {
      await clickCodeButton(each, "Edit", "main > .current");
      await each.locator(".cm-focused").waitFor();
      await each.keyboard.type(`echo ${text}; `);
      await pressKeys(each, "Shift+Enter");
      await expectRun(each).toContain("waiting");
    };
    await editAndRun(page, "first");
    await pressKeys(view, "3", "Enter");
    await expectTitle(page).toBe("Two");
    await clickCodeButton(page, "Run", "main > .current");
    await expectRun(view).toEqual(["Running", "waiting"]);

    const tab = await openTab(page, `${origin}/t.slide#2`);
    await tab.locator(".lead-offer").waitFor();
    await editAndRun(tab, "second");
    await clickButton(tab, "Take the lead");
    await expectVisibleTexts(view, "main > .current .cm-line").toEqual([
      expect.stringMatching(/^echo second; echo first/),
    ]);
    await expectRun(view).toEqual(["Running", "second", "first", "waiting"]);
    // The tab has been shown the talk's state, with its own run in it, and the program must still be there to answer.
    await view.locator("main > .current .output input").fill("this");
    await pressKeys(view, "Enter");
    for (const each of [tab, view]) await expectRun(each).toContain("got this");
    await pressKeys(view, "PageDown");
    await expectRun(view).toEqual(["Killed", "waiting"]);
  });

  test("N finds the window that is open, after a reload of either", async () => {
    const page = await openProjector();
    const view = await openPresenterView(page);
    for (const each of [page, view]) await each.reload();
    await page.locator("html.watched").waitFor();
    await view.locator(".clock").waitFor();
    await view.evaluate(() => Object.assign(window, { isSameLoad: true }).name);
    await pressKeys(page, "n", "Space");
    await expectHash(view).toBe("#2.1");
    await pressKeys(view, "n", "Space");
    await expectTitle(page).toBe("Two");
    expect([page.context().pages().length, await view.evaluate(() => window.isSameLoad)]).toEqual([2, true]);
    for (const each of [page, view]) await expectVisibleCount(each, ".toast").toBe(0);
  });

  test("a phone that is paired late, and a reopened presenter view, have the timer", async () => {
    const page = await openProjector("");
    await pressKeys(page, "Space");
    const first = await openPresenterView(page);
    const used = (view) => view.locator("[data-dial=used] .value").textContent();
    await expectEventually(() => used(first)).not.toBe("0:00");
    await pressKeys(first, "t");
    await expectVisibleTexts(first, ".clock button").toEqual(["Start", "Reset"]);
    const time = await used(first);
    await first.close();
    await page.locator("html:not(.watched)").waitFor();
    for (const view of [await openRemote(page), await openPresenterView(page)])
      await expectEventually(() => used(view)).toBe(time);
  });

  test("a projector that is reloaded or reopened takes the phone's ink, black screen and place", async () => {
    const page = await openProjector();
    const remote = await openRemote(page);
    await drawStroke(remote);
    await pressKeys(remote, "b");
    await expectVisibleCount(remote, ".curtain, .strokes path").toBe(2);
    await page.reload();
    await expectVisibleCount(page, ".curtain, .strokes path").toBe(2);
    await page.close();
    await expectVisibleTexts(remote, ".trouble").toEqual([expect.stringContaining("its window is closed")]);
    const again = await openProjector("#5");
    await expectTitle(again).toBe("One");
    for (const each of [again, remote]) await expectVisibleCount(each, ".curtain, .strokes path").toBe(2);
    await expectVisibleCount(remote, ".trouble").toBe(0);
  });

  test("a phone is warned when the laptop or the phone itself is cut off, and is not thrown back", async () => {
    const server = await serveFiles(files, [...behindProxyFlags, "-play=false"]);
    const [laptopNetwork, phoneNetwork] = [await startNetwork(server.origin), await startNetwork(server.origin)];
    const extraHTTPHeaders = asUser("ada");
    const page = await open(`${laptopNetwork.origin}/t.slide#3`, { extraHTTPHeaders });
    // A follower proves that the laptop has connected. If the phone came first, the talk would take its slide.
    await expectTitle(await open(`${server.origin}/t.slide?follow`, { extraHTTPHeaders })).toBe("Two");
    const remote = await open(`${phoneNetwork.origin}/t.slide?view=presenter`, { ...phone, extraHTTPHeaders });
    await expectTitle(remote).toBe("Two");
    for (const [network, warning, hash] of [
      [laptopNetwork, "laptop is offline", "#4"],
      [phoneNetwork, "Connection lost", "#4.1"],
    ]) {
      network.cut();
      await remote.tap(".remote .primary");
      await expectVisibleTexts(remote, ".trouble").toEqual([expect.stringContaining(warning)]);
      network.isUp = true;
      for (const each of [page, remote]) await expectHash(each).toBe(hash);
      await expectVisibleCount(remote, ".trouble").toBe(0);
    }
  });

  test("the phone shows that the QR code or the overview is on the projector, and closes it", async () => {
    const page = await openProjector();
    const remote = await openRemote(page);
    for (const [key, selector, name] of [
      ["s", "dialog .qr", "QR code"],
      ["o", "html.overview", "overview"],
    ]) {
      for (const button of ["Close it", "Next"]) {
        await pressKeys(page, key);
        await expectVisibleTexts(remote, ".overlay-notice p").toEqual([`The audience sees the ${name}.`]);
        if (button === "Next") await page.reload();
        await expectEventually(() => page.locator(selector).count()).toBe(1);
        await remote.getByRole("button", { name: button, exact: true }).tap();
        await expectEventually(() => page.locator(selector).count()).toBe(0);
        await expectVisibleCount(remote, ".overlay-notice").toBe(0);
      }
    }
    await expectTitle(page).toBe("Two");
  });

  test("the pointer's dot goes with its window, and from a follower who wanders", async () => {
    const page = await openProjector();
    const [view, follower] = [await openPresenterView(page), await openFollower()];
    await pressKeys(view, "l");
    await view.mouse.move(200, 200);
    await expectVisibleCount(follower, ".dot").toBe(1);
    await pressKeys(follower, "End");
    await expectVisibleCount(follower, ".dot").toBe(0);
    await follower.click(".following .primary");
    for (const each of [page, follower]) await expectVisibleCount(each, ".dot").toBe(1);
    await view.close();
    for (const each of [page, follower]) await expectVisibleCount(each, ".dot").toBe(0);
  });

  test("coming back from the reading view does not pull the presenter back", async () => {
    const page = await openProjector();
    const view = await openPresenterView(page);
    await pressKeys(page, "r");
    await pressKeys(view, "Space", "Space", "Space");
    await expectHash(page).toBe("#4");
    await pressKeys(page, "r", "Space");
    await expectHash(view).toBe("#4.1");
  });

  test.skipIf(lacksTools)("R opens at the current slide, though output above it takes more room there", async () => {
    const { origin } = await serveFiles({
      "t.slide": talkOf(`One\n\n${fence("seq 9")}`, "Two", `Long\n\n${bullets(60)}`),
    });
    const page = await open(`${origin}/t.slide#2`);
    await clickCodeButton(page, "Run");
    await expectVisibleTexts(page, "main .output-text > div").toContain("9");
    await pressKeys(page, "PageDown", "r");
    const readGap = () =>
      page.$eval("main > .current", (slide) => {
        const { top } = slide.getBoundingClientRect();
        slide.scrollIntoView();
        return Math.round(top - slide.getBoundingClientRect().top);
      });
    await page.locator("html:not(.stage)").waitFor();
    expect(await readGap()).toBe(0);
  });

  test("after a restart that ends the presenter's link, says what to do, and then goes on", async () => {
    const flags = ["-play=false", "-url", "http://talks.example"];
    const server = await serveFiles(files, flags);
    const page = await open(presenterLink(server, "t.slide#2"));
    const view = await openPresenterView(page);
    const follower = await open(`${server.origin}/t.slide?follow`, asViewer);
    await expectTitle(follower).toBe("One");
    await crash(server);
    const again = await startPresent(["-content", server.folder, "-http", new URL(server.origin).host, ...flags]);
    onTestFinished(() => crash(again));
    await expectVisibleTexts(view, ".trouble").toEqual([expect.stringContaining("Open the new presenter's link")]);
    await pressKeys(view, "End");
    await openTab(page, presenterLink(again, ""));
    await expectTitle(follower).toBe("Thank you");
    await expectVisibleTexts(view, ".link-status").toEqual(["1 following"]);
    await page.locator("html.author").waitFor();
  });
});
