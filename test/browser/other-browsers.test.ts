import { expect, test } from "vitest";
import { writeFiles } from "../support/folder.ts";
import { describeInOtherBrowsers } from "../support/other-browsers.ts";
import { isMissing } from "../support/programs.ts";
import { serveFiles } from "../support/server.ts";
import type { BrowserWindow } from "../support/webdriver.ts";
import { bullets, createSvg, fence, lines, talkOf, useTalks } from "./stage-support.ts";

const row = (cell: string) => `|${` ${cell} |`.repeat(9)}`;
const talk = talkOf(
  "Steps\n\nOne\n\n.pause\n\nTwo\n\n: A **secret** word",
  `Code\n\n${fence("echo one")}`,
  "Last\n\nText",
);
const fullSlides = {
  Full: bullets(20),
  Listing: fence(
    lines(26, (number) => `x${number} := ${number}`),
    "go",
  ),
  Code: fence(`x := "${"wide ".repeat(25)}"`, "go"),
  "Longest line": fence(`x := "${"wider ".repeat(90)}"`, "go"),
  Table: lines(3, (number) => row(number === 2 ? "---" : "Unbreakable")),
  Prose: `*${"Slanted words fill the slide. ".repeat(70)}*`,
  "Wide picture": ".image wide.svg",
  "Tall picture": ".image tall.svg\n\nBelow it",
  Maths: `${bullets(14)}\n\n$$\\sum_{i=1}^n \\frac{1}{i^2}$$`,
};
const fullTalk = talkOf(...Object.entries(fullSlides).map(([title, body]) => `${title}\n\n${body}`));
// The server remembers a talk's state, so each test has a file of its own.
const files = {
  ...Object.fromEntries(
    ["keys", "pen", "presenter", "follow", "phone", "code", "lock"].map((n) => [`${n}.slide`, talk]),
  ),
  "fit.slide": fullTalk,
  "read.slide": fullTalk,
  "sized.slide": talkOf("Sized\n\nText\n\n.image tall.svg 200 _"),
  "footnote.slide": talkOf("Noted\n\nA claim[^1]\n\n[^1]: Its source"),
  "input.slide": talkOf(`Ask\n\n${fence('read name\necho "Hello, $name"')}`),
  "links.slide": talkOf(
    `One\n\n${bullets(50)}\n\n[Onward](#goal)`,
    `Two\n\n${bullets(50)}\n\n{#goal}\nGoal\n\n${bullets(30)}`,
  ),
  "reveal.md": [
    "<style>body { position: fixed; inset: 0 } pre { body:has(&) { display: none } }</style>",
    `<!-- .slide: data-auto-animate -->\n\n${fence("let a", "js")}\n\nLater <!-- .element: class="fragment" -->`,
    `---\n\n<!-- .slide: data-auto-animate -->\n\n${fence("let b\nlet a", "js")}`,
  ].join("\n\n"),
  "slidev.md": '# Deck\n\n<p v-click text="green">Later</p>',
  "wide.svg": createSvg(4000, 500),
  "tall.svg": createSvg(500, 3000),
};

const phoneSize = { width: 360, height: 700 };
const expectHash = (page: BrowserWindow) => page.expect(() => location.hash);
const expectTitle = (page: BrowserWindow, title: string) =>
  page.expectVisibleTexts("main > article > .content > :is(h1, h2)").toEqual([title]);

/** This runs in the page. It returns the text of the elements that stick out of these slides. */
function findClipped(selector: string) {
  if (document.fonts.status !== "loaded" || [...document.images].some((image) => !image.complete)) return "loading";
  return [...document.querySelectorAll(selector)].flatMap((slide) => {
    const frame = slide.getBoundingClientRect();
    return [...slide.querySelectorAll(".content :is(h2, p, li, td, img, math, pre span)")].flatMap((part) => {
      // WebKit divides the rectangle of an element by its `zoom`.
      const zoom = navigator.vendor.startsWith("Apple") ? Number(getComputedStyle(part).zoom) : 1;
      const box = part.getBoundingClientRect();
      const [left, right, top, bottom] = [box.left, box.right, box.top, box.bottom].map((side) => side * zoom);
      const beyond = Math.max(frame.left - left, right - frame.right, frame.top - top, bottom - frame.bottom);
      return beyond > 1 ? [part.textContent] : [];
    });
  });
}

async function openPresenterView(page: BrowserWindow): Promise<BrowserWindow> {
  const view = await page.session.waitForWindow(() => page.press("n"));
  await view.waitFor("html.author .clock");
  return view;
}

describeInOtherBrowsers((open, browser) => {
  const url = useTalks(files);
  async function openAsAuthor(address: string): Promise<BrowserWindow> {
    const page = await open(address);
    await page.waitFor("html.author");
    return page;
  }
  const openTalk = async (name: string, hash = "") => openAsAuthor(await url(`${name}.slide${hash}`));

  test("another tool's deck fills the window, keeps its CSS to itself, and has its steps", async () => {
    for (const name of ["slidev.md", "reveal.md"]) {
      const page = await openAsAuthor(await url(name));
      await page
        .expect(() => {
          const box = document.querySelector(".current .canvas")?.getBoundingClientRect() ?? new DOMRect();
          const isFull = Math.max(box.width / innerWidth, box.height / innerHeight) > 0.95;
          return isFull && Math.abs(box.left + box.right - innerWidth) < 4;
        })
        .toBe(true);
      await page.expectVisibleTexts(".current .canvas p").toEqual([]);
      await page.press("Space");
      await page.expectVisibleTexts(".current .canvas p").toEqual([expect.stringContaining("Later")]);
    }
  });

  test("keys move through steps and slides, and the hash leads back to them", async () => {
    const page = await openTalk("keys");
    await page.press("Space");
    await page.expectVisibleTexts("main .content p").toEqual(["One"]);
    await page.press("ArrowRight");
    await page.expectVisibleTexts("main .content p").toEqual(["One", "Two"]);
    await expectHash(page).toBe("#2.1");
    await page.reload();
    await page.expectVisibleTexts("main .content p").toEqual(["One", "Two"]);
    await page.press("End", "PageUp");
    await expectTitle(page, "Last");
    await expectHash(page).toBe("#4");
    await page.evaluate(() => location.assign("#3"));
    await expectTitle(page, "Code");
    await page.press("g");
    await page.waitFor("dialog input:focus");
    await page.type("ste");
    await page.press("Enter");
    await expectTitle(page, "Steps");
  });

  test("nothing is cut off, on the stage or in the overview", async () => {
    const page = await openAsAuthor(await url("fit.slide#2"));
    for (const title of Object.keys(fullSlides)) {
      await expectTitle(page, title);
      await page.expect(findClipped, "main > .current").toEqual([]);
      await page.press("Space");
    }
    await page.press("Home", "o");
    await page.expectVisibleTexts("main h2").toEqual([...Object.keys(fullSlides), "Thank you"]);
    await page.expect(findClipped, "main > article").toEqual([]);
    await page.press("ArrowRight", "Enter");
    await expectTitle(page, "Full");
    await page.press("o");
    await page.click("#code");
    await expectTitle(page, "Code");
  });

  test("text grows beside a picture of a given size", async () => {
    const page = await open(await url("sized.slide#2"));
    await page.expect(() => getComputedStyle(document.querySelector(".current > .content")).scale).toBe("1.4");
  });

  test("a slide is fitted again once a font has loaded", async () => {
    // Until the font has loaded, these letters take half the room, and fit.
    const style = ':root { --code-font: "JetBrains Mono Variable", serif; }';
    const source = (body: string) => `---\ncss: t.css\n---\n${talkOf(`Wide\n\n${body}`)}`;
    const { origin, folder } = await serveFiles({ "t.slide": source("Text"), "t.css": style }, ["-play=false"]);
    const page = await openAsAuthor(`${origin}/t.slide#2`);
    writeFiles(folder, { "t.slide": source(`\`${"i".repeat(110)}\``) });
    await page.expectVisibleTexts(".overfull").toEqual([expect.stringContaining("shown at")]);
  });

  // Firefox grants the lock as the page loads, before a test can watch.
  if (browser === "WebKit") {
    test("the first key gets the wake lock, which is refused without a gesture", async () => {
      const page = await openTalk("lock");
      await page.evaluate(() => {
        const request = navigator.wakeLock.request.bind(navigator.wakeLock);
        navigator.wakeLock.request = async (type) => Object.assign(window, { lock: await request(type) }).lock;
      });
      await page.press("x");
      await page.expect(() => window.lock?.released).toBe(false);
    });
  }

  test("the pen draws under the mouse, and its strokes stay with their slide", async () => {
    const page = await openTalk("pen", "#4");
    await page.press("p");
    await page.drag([300, 300], [350, 320], [400, 400]);
    const findInk = () =>
      [...document.querySelectorAll<SVGPathElement>(".strokes path")].map((path) => {
        const { x, y } = path.getPointAtLength(path.getTotalLength());
        const { left, top, width } = path.ownerSVGElement.getBoundingClientRect();
        return [left + (x * width) / 1244, top + (y * width) / 1244].map((at) => Math.round(at / 10) * 10);
      });
    await page.expect(findInk).toEqual([[400, 400]]);
    await page.press("Space");
    await page.expect(findInk).toEqual([]);
    await page.press("ArrowLeft");
    await page.expect(findInk).toEqual([[400, 400]]);
    await page.press("u");
    await page.expect(findInk).toEqual([]);
  });

  test("the presenter view shows the notes in a second window, and either window leads", async () => {
    const page = await openTalk("presenter", "#2");
    const view = await openPresenterView(page);
    await view.expectVisibleTexts(".speaker-notes strong").toEqual(["secret"]);
    await view.expectVisibleTexts(".preview .content p").toEqual(["One", "Two"]);
    await view.press("Space");
    await page.expectVisibleTexts("main .content p").toEqual(["One", "Two"]);
    await page.press("Space");
    await expectTitle(view, "Code");
    await view.press("b");
    await page.expectVisibleTexts(".curtain").toHaveLength(1);
  });

  test("footnotes stay at the foot of a slide that is scaled down", async () => {
    const page = await open(await url("footnote.slide?view=slides#2"), { width: 640, height: 360 });
    await page.waitFor("html.stage.ready");
    await page.expect(() => document.querySelector(".footnotes").getBoundingClientRect().top).toBeGreaterThan(290);
  });

  test("a follower goes where the presenter goes", async () => {
    const page = await openTalk("follow", "#3");
    const follower = await open(await url("follow.slide?follow"));
    await expectTitle(follower, "Code");
    await page.press("ArrowLeft");
    await follower.expectVisibleTexts("main .content p").toEqual(["One", "Two"]);
  });

  test("a follower at a phone's width gets the steps in turn, and the ink", async () => {
    const page = await openTalk("phone", "#2");
    const follower = await open(await url("phone.slide?follow"), phoneSize);
    await follower.expectVisibleTexts("#steps .content p").toEqual(["One"]);
    await page.press("Space", "p");
    await follower.expectVisibleTexts("#steps .content p").toEqual(["One", "Two"]);
    await page.drag([300, 300], [400, 400]);
    await follower.expectVisibleTexts(".strokes path").toHaveLength(1);
    await follower.expect(() => document.querySelector("iframe")?.contentDocument.body?.textContent).toContain("Two");
  });

  test("a save shows in the open page, which keeps its place and does not reload", async () => {
    const { origin, folder } = await serveFiles({ "t.slide": talk }, ["-play=false"]);
    const page = await openAsAuthor(`${origin}/t.slide#2.1`);
    await page.evaluate(() => Object.assign(window, { isSamePage: true }).isSamePage);
    writeFiles(folder, { "t.slide": talk.replace("## Steps", "## First\n\n## Steps").replace("Two", "Saved") });
    await page.expectVisibleTexts("main .content p").toEqual(["One", "Saved"]);
    await expectHash(page).toBe("#3.1");
    await page.expect(() => "isSamePage" in window).toBe(true);
  });

  test.skipIf(isMissing("bwrap"))("a snippet is edited and run, and Escape gives the keys back", async () => {
    const page = await openTalk("code", "#3");
    await page.click("main .code-tools button", "Run");
    await page.expectVisibleTexts("main .output-text > div").toEqual(["one"]);
    await page.click("main .code > pre");
    await page.waitFor(".cm-content:focus");
    await page.press("End");
    await page.type(" two");
    await page.press("Shift+Enter");
    await page.expectVisibleTexts("main .output-text > div").toEqual(["one two"]);
    await page.press("Escape", "PageDown");
    await expectTitle(page, "Last");
    await page.press("ArrowLeft");
    await page.expectVisibleTexts("main .cm-line").toEqual(["echo one two"]);
  });

  test.skipIf(isMissing("bwrap"))("a program that waits for input gets the keys", async () => {
    const page = await openAsAuthor(await url("input.slide#2"));
    await page.click("main .code-tools button", "Run");
    await page.waitFor(".output-input > input:focus");
    await page.type("Bob");
    await page.press("Enter");
    await page.expectVisibleTexts("main .output-text > div").toContain("Hello, Bob");
  });

  test.skipIf(isMissing("bwrap"))("the caret outlasts a save, and the edit a reload", async () => {
    const { origin, folder } = await serveFiles({ "t.slide": talk });
    const page = await openAsAuthor(`${origin}/t.slide#3`);
    await page.click("main .code > pre");
    await page.waitFor(".cm-content:focus");
    await page.press("End", "ArrowLeft", "ArrowLeft", "ArrowLeft");
    await page.type("a ");
    writeFiles(folder, { "t.slide": talk.replace("## Code", "## Saved") });
    await expectTitle(page, "Saved");
    await page.type("b ");
    await page.expectVisibleTexts("main .cm-line").toEqual(["echo a b one"]);
    await page.reload();
    await page.expectVisibleTexts("main .cm-line").toEqual(["echo a b one"]);
  });

  test("a phone's width gets the reading view, which does not scroll sideways", async () => {
    const page = await open(await url("read.slide"), phoneSize);
    await page.waitFor("html.ready");
    await page.expectVisibleTexts("main h2").toEqual([...Object.keys(fullSlides), "Thank you"]);
    await page.expect(() => innerWidth).toBe(360);
    await page.expect(() => document.documentElement.scrollWidth - document.documentElement.clientWidth).toBe(0);
    await page.click(".to-slides");
    await expectTitle(page, "Talk");
  });

  test("Back returns to the place that was being read, after a link and after the slides", async () => {
    const page = await open(await url("links.slide"), { width: 360, height: 700 });
    await page.waitFor("html.ready");
    const link = "a[href='#goal']";
    const topOf = (selector: string) => document.querySelector(selector).getBoundingClientRect().top;
    await page.expect(() => document.fonts.status).toBe("loaded");
    await page.evaluate((selector) => document.querySelector(selector).scrollIntoView({ block: "center" }), link);
    const before = await page.evaluate(topOf, link);
    await page.click(link);
    await page.expect(topOf, "#goal").toBeCloseTo(67, -1);
    await page.evaluate(() => history.back());
    await page.expect(topOf, link).toBeCloseTo(before, -1);
    await page.click(".to-slides");
    await expectTitle(page, "One");
    await page.evaluate(() => history.back());
    await page.waitFor("html:not(.stage)");
    await page.expect(topOf, link).toBeCloseTo(before, -1);
  });
});
