import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { asUser, behindProxyFlags } from "../hosted/support.ts";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { serveFiles, startPresent } from "../support/server.ts";
import {
  appendToCode,
  bullets,
  clickButton,
  clickCodeButton,
  crash,
  drag,
  expectEventually,
  expectHash,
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
  talkOf,
  useTalks,
  waitForAuthor,
  withPublicName,
} from "./stage-support.ts";

const open = useBrowser();
const slides = [
  "One\n\nFirst\n\n.pause\n\nSecond",
  `Two\n\n${fence("echo hello")}`,
  "Three\n\nA\n\n.pause\n\nB",
  "Four\n\nText",
];
const files = { "t.slide": talkOf(...slides) };
const url = useTalks(files, withPublicName);
const openProjector = async (hash = "#2") =>
  waitForAuthor(await open(await url(`t.slide${hash}`, { withSecret: true })));
const openFollower = async (options = {}) => open(await url("t.slide?follow"), { ...asViewer, ...options });

async function openTab(page, address) {
  const tab = await page.context().newPage();
  await tab.goto(address);
  return tab;
}

async function openRemote(page) {
  const { remote } = await pairPhone(page, open);
  await pressKeys(page, "Escape");
  await expectVisibleCount(page, "dialog").toBe(0);
  await remote.locator(".remote").waitFor();
  return remote;
}

async function drawStroke(page) {
  await pressKeys(page, "p");
  await drag(page, [100, 150], [220, 200]);
  await pressKeys(page, "p");
}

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
    await follower.click(".following button");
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

  test("a save that inserts a slide leaves every window, and the ink, on the same slide", async () => {
    const server = await serveFiles(files, ["-play=false"]);
    const page = await open(`${server.origin}/t.slide#4`);
    const view = await openPresenterView(page);
    const follower = await open(`${server.origin}/t.slide?follow`, asViewer);
    await drawStroke(page);
    writeFileSync(join(server.folder, "t.slide"), talkOf("New\n\nText", "Newer\n\nText", ...slides));
    for (const each of [page, view, follower, await open(`${server.origin}/t.slide?follow`, asViewer)]) {
      await expectHash(each).toBe("#6");
      await expectVisibleCount(each, ".strokes path").toBe(1);
    }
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

  test("a stroke stays whole when a save renumbers its slide under the pen", async () => {
    const server = await serveFiles(files, ["-play=false"]);
    const page = await waitForAuthor(await open(`${server.origin}/t.slide#4`));
    const follower = await open(`${server.origin}/t.slide?follow`, asViewer);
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
    const server = await serveFiles({ "t.slide": talk("First") });
    const page = await open(`${server.origin}/t.slide#2`);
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
    const server = await serveFiles(files, ["-play=false"]);
    const save = (text) => writeFileSync(join(server.folder, "t.slide"), text);
    const page = await open(`${server.origin}/t.slide#4.1`);
    const windows = [page, await openPresenterView(page), await open(`${server.origin}/t.slide?follow`, asViewer)];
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
    await expectVisibleTexts(follower, ".following button").toEqual(["Back to the presenter (slide 4)"]);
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
