import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { files, talk } from "../participation/support.ts";
import { findViolations } from "../support/axe.ts";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent, serveFiles, useSubfolders } from "../support/server.ts";
import {
  clickButton,
  crash,
  expectEventually,
  expectVisibleCount,
  expectVisibleTexts,
  openPresenterView,
  phone,
  pressKeys,
  restart,
  talkOf,
  waitForAuthor,
} from "./stage-support.ts";

const open = useBrowser();
const serve = useSubfolders(["-sandbox", "wasm"]);
const follow = (url) => open(`${url}/t.slide?follow`, { ...phone, ...asViewer });
const expectStatus = (page, slide) => expectVisibleTexts(page, `main > #${slide} .poll [role=status]`);

async function ask(page, text) {
  await clickButton(page, /^Ask(,|$)/);
  await page.getByLabel("Your question").fill(text);
  await pressKeys(page, "Enter");
}

describe.skipIf(isBrowserMissing)("a room", () => {
  test("votes in a poll and a quiz, through a reload, a save and a crash of the server", async () => {
    const server = await serveFiles(files, ["-play=false"]);
    const projector = await waitForAuthor(await open(`${server.origin}/t.slide`));
    const listener = await follow(server.origin);
    await expectStatus(listener, "lunch").toEqual(["This poll is not open yet."]);
    await pressKeys(projector, "Space");
    await clickButton(listener, "Rice");
    await expectVisibleTexts(projector, ".tally").toEqual(["0%", "100%", "0%"]);
    writeFileSync(`${server.folder}/t.slide`, talk.replace("Rice", "Fried rice"));
    await listener.getByText("Fried rice").waitFor();
    await listener.reload();
    await listener.getByRole("button", { name: "Fried rice", pressed: true }).waitFor();
    expect(await findViolations(listener)).toEqual([]);

    await crash(server);
    await clickButton(listener, "Soup");
    await expectStatus(listener, "lunch").toEqual(["Your vote goes out when the connection is back."]);
    await restart(server);
    await expectVisibleTexts(projector, ".tally").toEqual(["100%", "0%", "0%"]);
    await expectStatus(listener, "lunch").toEqual(["Your vote is in. You can still change it."]);

    const view = await openPresenterView(projector);
    await pressKeys(view, "Space");
    await clickButton(listener, "Wrong");
    await expectVisibleTexts(view, ".activity > p").toEqual(["1 vote", "Right: Right"]);
    await expectVisibleCount(projector, "[data-right]").toBe(0);
    await clickButton(view, "Reveal");
    await expectStatus(listener, "quiz").toEqual(["That is not it. The right answer is marked."]);
    await expectVisibleTexts(projector, "[data-right=true]").toEqual(["Right Right answer. 0%"]);
    expect(await findViolations(view)).toEqual([]);
  });

  test("asks questions of a talk that has no poll, and their text stays text", async () => {
    const { url, folder } = await serve({ "t.slide": talkOf("One\n\nText", "Two\n\nText") });
    const projector = await waitForAuthor(await open(`${url}/t.slide#2`));
    expect(await projector.locator("[src*=participation], [href*=participation]").count()).toBe(0);
    const [one, two, view] = await Promise.all([follow(url), follow(url), openPresenterView(projector)]);
    const text = "<img src=x onerror=alert(1)> & why?";
    await ask(one, text);
    await expectVisibleTexts(view, ".question-list :is(p, small)").toEqual([text, "New · Slide 2: One"]);
    await clickButton(view, "Let through");
    await clickButton(two, "Ask, or vote on 1 question");
    await clickButton(two, `0 votes. Vote for: ${text}`);
    await expectVisibleTexts(view, ".question-list small").toEqual(["1 vote · Slide 2: One"]);
    for (const page of [two, view]) expect(await findViolations(page)).toEqual([]);

    await clickButton(view, "Show");
    await expectVisibleTexts(projector, ".projected-question p").toEqual(["Question", text]);
    await pressKeys(projector, "Space");
    await expectVisibleCount(projector, ".projected-question").toBe(0);

    await two.getByLabel("Your question").fill("Half a thou");
    await two.reload();
    await clickButton(two, /^Ask/);
    expect(await two.getByLabel("Your question").inputValue()).toBe("Half a thou");
    writeFileSync(`${folder}/t.slide`, `---\nquestions: false\n---\n${talkOf("One\n\nText", "Two\n\nText")}`);
    await expectVisibleCount(two, ".ask").toBe(0);
  });

  test("works on an exercise, and a learner's code runs on the projector without the server's sandbox", async () => {
    const { url } = await serve(files);
    const projector = await waitForAuthor(await open(`${url}/t.slide#4`));
    const [learner, view] = await Promise.all([follow(url), openPresenterView(projector)]);
    await expectVisibleTexts(view, ".activity .figure").toEqual(["0 of 1 passed"]);
    await clickButton(learner, "Check");
    await expectVisibleTexts(view, ".failures li").toEqual(["1 adds two numbers"]);
    await clickButton(learner, "Ask for help");
    await clickButton(learner, "Send");
    await expectVisibleTexts(view, ".news").toEqual(["1 asking for help"]);
    await clickButton(view, "Helped");

    await clickButton(learner, "Edit");
    await learner.locator(".cm-content").fill('export const sum = (a, b) => b + a;\nconsole.log("MINE");');
    await clickButton(learner, "Check");
    await expectVisibleTexts(view, ".activity .figure").toEqual(["1 of 1 passed"]);
    await clickButton(learner, "Offer my code");
    await learner.getByLabel("Your name").fill("Ada");
    await clickButton(learner, "Send");
    await clickButton(view, "Show");
    await projector.getByText("Code from Ada").waitFor();
    const sockets = [];
    projector.on("websocket", (socket) => sockets.push(socket.url()));
    await clickButton(projector, "Run");
    await expectEventually(() => projector.locator(".output").textContent()).toContain("MINE");
    expect(sockets).toEqual([]);
    await clickButton(view, "Back to my code");
    await expectEventually(() => projector.locator(".exercise").textContent()).not.toContain("b + a");

    expect(await learner.content()).not.toContain("SOLVED");
    await clickButton(view, "Reveal the solution");
    await learner.getByText("SOLVED").waitFor();
  });

  test("is a self-test in an exported file and in an article, and a list in print", async () => {
    const cwd = createTempFolder(files);
    expect((await runPresent(["export", "-o", "t.html", "t.slide"], { cwd })).status).toBe(0);
    const { url } = await serve({ ...files, "a.article": talk });
    for (const address of [`${pathToFileURL(`${cwd}/t.html`)}#3`, `${url}/a.article`]) {
      const page = await open(address, address.startsWith("http") ? asViewer : {});
      await expectVisibleCount(page, "[data-right]").toBe(0);
      await clickButton(page, "Right");
      await page.getByText("You are right.").waitFor();
      await page.emulateMedia({ media: "print" });
      await expectVisibleCount(page, ".poll [data-ui]").toBe(0);
    }
  });
});
