import { describe, expect, test } from "vitest";
import { asViewer, useBrowser } from "../support/browser.ts";
import { expectStatus } from "./snippets-support.ts";
import {
  appendToCode,
  clickButton,
  clickCodeButton,
  expectOutput,
  expectVisibleTexts,
  fence,
  lacksTools,
  openPresenterView,
  pressKeys,
  talkOf,
  useTalks,
} from "./stage-support.ts";

const open = useBrowser();
const program = 'console.log("Ready"); process.stdin.on("data", (line) => console.log("Got", String(line).trim()));';
const talk = talkOf(`Code\n\n${fence(program, "js play")}`, "Next\n\nText");
const url = useTalks(
  Object.fromEntries(["viewer", "again", "looking", "follower", "moves"].map((name) => [`${name}.slide`, talk])),
);

/** Opens a page whose live connection stays silent until `connect` is called. */
async function openUnconnected(path, { beside = null, ...options } = {}) {
  const page = await (beside?.context().newPage() ?? open("about:blank", options));
  const waiting = [];
  const connected = [];
  let isUp = false;
  const join = (socket) => connected.push(socket, socket.connectToServer());
  await page.routeWebSocket(/-\/live/, (socket) => void (isUp ? join(socket) : waiting.push(socket)));
  await page.clock.install();
  await page.goto(await url(path));
  const connect = () => {
    isUp = true;
    waiting.splice(0).forEach(join);
  };
  const disconnect = async () => {
    isUp = false;
    await Promise.all(connected.splice(0).map((socket) => socket.close()));
  };
  return { page, connect, disconnect };
}

async function run(page) {
  await clickCodeButton(page, "Run");
  await expectOutput(page).toEqual(["Ready"]);
}

async function answer(page, text) {
  await page.fill("main .output input", text);
  await page.press("main .output input", "Enter");
  await expectOutput(page).toEqual(["Ready", text, `Got ${text}`]);
}

describe.skipIf(lacksTools)("a run that starts before the page is connected", () => {
  test("goes on in the browser, after the server has refused it", async () => {
    const { page } = await openUnconnected("viewer.slide#2", asViewer);
    await run(page);
    await page.clock.fastForward(3000);
    await answer(page, "mine");
  });

  test("outlives the runs before it, of this window and of the talk", async () => {
    const follower = await open(await url("again.slide?follow"), asViewer);
    const earlier = await open(await url("again.slide#2"));
    await expectVisibleTexts(follower, ".following span").toEqual(["Following"]);
    await run(earlier);
    await answer(earlier, "old");
    await expectOutput(follower).toEqual(["Ready", "old", "Got old"]);
    await earlier.close();
    await expectVisibleTexts(follower, ".following span").toEqual(["Waiting for the presenter"]);

    const { page, connect } = await openUnconnected("again.slide#2");
    await run(page);
    await clickCodeButton(page, "Close", "main .output");
    await run(page);
    connect();
    await expectOutput(follower).toEqual(["Ready"]);
    await answer(page, "new");
    await expectOutput(follower).toEqual(["Ready", "new", "Got new"]);
  });

  test("joins the talk when a window that was only looking takes the lead", async () => {
    const follower = await open(await url("looking.slide?follow"), asViewer);
    const leader = await open(await url("looking.slide#2"));
    await expectVisibleTexts(follower, ".following span").toEqual(["Following"]);
    const { page, connect } = await openUnconnected("looking.slide#2", { beside: leader });
    await run(page);
    connect();
    await clickButton(page, "Take the lead");
    await answer(page, "mine");
    await expectOutput(follower).toEqual(["Ready", "mine", "Got mine"]);
  });

  test("stays a follower's own at each connection, until the presenter runs the snippet again", async () => {
    const presenter = await open(await url("follower.slide#2"));
    await run(presenter);
    await answer(presenter, "theirs");
    const { page, connect, disconnect } = await openUnconnected("follower.slide?follow#2", asViewer);
    await run(page);
    connect();
    await expectVisibleTexts(page, ".following span").toEqual(["Following"]);
    await answer(page, "mine");

    await disconnect();
    await expectVisibleTexts(page, ".following span").toEqual(["Connecting…"]);
    // Another follower shows when the server has the change, which must not reach this one as news.
    const other = await open(await url("follower.slide?follow"), asViewer);
    await expectOutput(other).toEqual(["Ready", "theirs", "Got theirs"]);
    await clickCodeButton(presenter, "Close", "main .output");
    await expectOutput(other).toEqual([]);
    connect();
    await expectVisibleTexts(page, ".following span").toEqual(["Following"]);
    await expectOutput(page).toEqual(["Ready", "mine", "Got mine"]);
    await expectStatus(page).toBe("Running");

    await run(presenter);
    await expectOutput(page).toEqual(["Ready"]);
  });
});

test.skipIf(lacksTools)(
  "moves that are made before the page is connected start the timer, and are not made again",
  async () => {
    const follower = await open(await url("moves.slide?follow"), asViewer);
    const { page, connect } = await openUnconnected("moves.slide");
    await pressKeys(page, "Space", "Space", "Backspace");
    await appendToCode(page, " //");
    connect();
    await expectVisibleTexts(follower, ".cm-line").toEqual([`${program} //`]);
    expect(await page.evaluate(() => document.activeElement.className)).toContain("cm-content");
    await pressKeys(page, "Escape");
    await expectVisibleTexts(await openPresenterView(page), ".clock button").toEqual(["Pause", "Reset"]);
  },
);
