import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { asViewer, isBrowserMissing, useBrowser } from "../support/browser.ts";
import { exerciseFiles, workshopOf } from "../support/exercises.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { describeInOtherBrowsers } from "../support/other-browsers.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent, useSubfolders } from "../support/server.ts";
import { check, expectCode, expectReport, setCode, useHandle } from "./exercise-support.ts";
import { expectRun, pressButton } from "./run-support.ts";
import { clickButton, expectTexts, expectTitle, openPresenterView, phone, waitForAuthor } from "./stage-support.ts";
import { openTab } from "./talk-support.ts";

const open = useBrowser();
const serve = useSubfolders();
const talk = workshopOf("js", "sql", "sh");
const files = { ...exerciseFiles, "t.slide": talk, "a.article": workshopOf("js", "py", "sql", "sh") };
const solved = "export const sum = (list) => list.length && 3;";
const starterTests = ["empty", "lists › addsExpected[ 3 ]Got[ 0 ]"];

/** Serves the files, and returns the id that an exercise has there with their folder and URL. */
async function serveWorkshop() {
  const { folder, url } = await serve(files);
  return { folder, url, idOf: (name) => `${new URL(url).pathname.slice(1)}/${name}` };
}

describeInOtherBrowsers((open) => {
  test("Check shows each test", async () => {
    const page = await open(`${(await serveWorkshop()).url}/a.article`);
    expect(await check(page, "js")).toMatchObject({ status: "1 of 2 tests passed", tests: starterTests });
  });
});

describe.skipIf(isBrowserMissing)("in Chromium", { timeout: 90_000 }, () => {
  test("a learner on a phone checks each language, and then may see the solution", async () => {
    const page = await open(`${(await serveWorkshop()).url}/a.article`, { ...asViewer, ...phone });
    expect(await page.getByRole("button", { name: "Solution" }).count()).toBe(0);
    expect(await check(page, "js")).toMatchObject({ status: "1 of 2 tests passed", tests: starterTests });
    for (const label of ["Solution", "Hint", "Next hint"]) await pressButton(page, "js", label);
    await expectTexts(page, ".exercise-hints > p").toEqual(["Hint 1 Use reduce.", "Hint 2 <b>Start</b> at 0."]);
    await expectTexts(page, ".diff-removed").toEqual(["-  return 0;"]);
    expect((await check(page, "py")).tests[1]).toBe("test_twoExpected2Got0");
    await setCode(page, "py", exerciseFiles["count_solution.py"]);
    expect((await check(page, "py")).status).toBe("All 3 tests passed");
    expect((await check(page, "sql")).tests[0]).toMatch(/ExpectednameGraceAlan2 rowsGotnameAda/);
    expect(await check(page, "sh")).toMatchObject({
      status: "This cannot be checked here",
      error: expect.stringMatching(/^A browser cannot run \.sh files\. .*-run/),
    });

    await page.evaluate(axe.source);
    const violations = await page.evaluate(
      "axe.run('.exercise').then((found) => found.violations.map(({ id }) => id))",
    );
    expect(violations).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  });

  test("a syntax error and an endless loop fail, and the next check still works", async () => {
    const page = await open(`${(await serveWorkshop()).url}/t.slide#2`, asViewer);
    await setCode(page, "js", "export function sum( {");
    expect(await check(page, "js")).toMatchObject({
      tests: [],
      error: expect.stringMatching(/^SyntaxError: sum.js:2.*$/),
    });
    await setCode(page, "js", "export function sum(list) { while (list.length); return 0 }");
    await page.clock.install();
    await pressButton(page, "js", "Check");
    const skipAhead = () =>
      page.clock.fastForward(2000).then(() => page.locator(".current .exercise-report").innerText());
    await expect.poll(skipAhead, { interval: 200 }).toContain("endless loop");
    await setCode(page, "js", solved);
    expect((await check(page, "js")).status).toBe("All 2 tests passed");
  });

  test("work outlasts reloads, tabs and saves, and can be downloaded", async () => {
    const { folder, url, idOf } = await serveWorkshop();
    const page = await open(`${url}/t.slide#2`, asViewer);
    await setCode(page, "js", solved);
    await check(page, "js");
    const tab = await openTab(page, `${url}/t.slide?follow#2`);
    await expectCode(tab).toBe(solved);
    await tab.close();

    writeFiles(folder, { "t.slide": talk.replace("-test", "-tset") });
    await page.locator(".diagnostic").waitFor();
    renameSync(join(folder, "sum.js"), join(folder, "total.js"));
    writeFiles(folder, { "t.slide": talk.replace(" sum.js", " total.js") });
    await expectCode(page).toBe(solved);
    writeFiles(folder, {
      "total.js": "// All new.\n",
      "t.slide": talk.replace(" sum.js", " total.js").replace("## js", "## New"),
    });
    await page.getByText("The starter has changed").first().waitFor();
    await page.reload();
    await expectCode(page).toBe(solved);
    expect(await useHandle(page, idOf("total.js"), "lastResult")).toMatchObject({ passed: true, tests: { length: 2 } });
    writeFiles(folder, { "sum.test.js": `${exerciseFiles["sum.test.js"]}// Stricter.\n` });
    await page.getByText("The tests have changed since.").waitFor();
    expect(await useHandle(page, idOf("total.js"), "lastResult")).toBeUndefined();

    await page.context().setOffline(true);
    const download = async (label) => {
      const [file] = await Promise.all([page.waitForEvent("download"), pressButton(page, "new", label)]);
      return readFileSync(await file.path());
    };
    expect(String(await download("Download"))).toBe(`${solved}\n`);
    const archive = unzipSync(await download("Download all"));
    expect(strFromU8(archive["1-total/total.js"])).toBe(`${solved}\n`);
    expect(strFromU8(archive["2-late/late.test.sql"])).toBe(exerciseFiles["late.test.sql"]);
    await pressButton(page, "new", "Reset");
    await expectCode(page).toBe("// All new.");
    await pressButton(page, "new", "Undo");
    await expectCode(page).toBe(solved);
  });

  test("the presenter's windows mirror each other, and leave a follower at work alone", async () => {
    const { url } = await serveWorkshop();
    const projector = await open(`${url}/t.slide#2`);
    const view = await openPresenterView(projector);
    const follower = await openTab(projector, `${url}/t.slide?follow`);
    await expectTitle(follower).toBe("js");
    await setCode(follower, "js", "// Mine");
    await setCode(view, "js", solved);
    await check(view, "js");
    await expectCode(projector).toBe(solved);
    await expectReport(projector, "js").toMatchObject({ status: "All 2 tests passed" });

    await view.keyboard.press("ArrowRight");
    await follower.getByRole("button", { name: "Back to the presenter (slide 3)" }).waitFor();
    await expectCode(follower).toBe("// Mine");
    await expectReport(follower, "js").toMatchObject({ status: "" });
    await clickButton(follower, /Back to the presenter/);
    await view.keyboard.press("ArrowRight");
    await expectTitle(follower).toBe("sh");
  });

  test.skipIf(isMissing("bwrap"))("a guest's code reaches the server only when the presenter says so", async () => {
    const { url, idOf } = await serveWorkshop();
    const page = await waitForAuthor(await open(`${url}/t.slide#2`));
    const sent = [];
    page.on("websocket", (socket) => socket.url().endsWith("/socket") && sent.push(socket));
    await setCode(page, "js", "// Own");
    await useHandle(page, idOf("sum.js"), "showGuestCode", { code: "// Guest", label: "From <a> listener" });
    await expectTexts(page, ".current .exercise-mark").toEqual(["From <a> listener"]);
    await setCode(page, "js", `${solved} console.log("guest")`);
    await expectRun(page, "js").toMatchObject({ source: "Browser", text: "guest" });
    expect((await check(page, "js")).status).toBe("All 2 tests passed");
    expect([sent.length, await useHandle(page, idOf("sum.js"), "lastResult")]).toEqual([0, undefined]);
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toMatch(/guest/i);
    await pressButton(page, "js", "Run on the server");
    await expectRun(page, "js", false).toMatchObject({ source: "Server", text: "guest" });

    await useHandle(page, idOf("sum.js"), "showGuestCode");
    await pressButton(page, "js", "Edit");
    await page.locator(".cm-focused").waitFor();
    await page.keyboard.press("Control+z");
    await expectCode(page).toBe("// Own");

    await useHandle(page, idOf("sum.js"), "setSolution", solved);
    await page.locator(".current .exercise-solution .diff-added .t-keyword").first().waitFor();
    expect(await page.locator(".current .exercise > .code > pre:visible").count()).toBe(0);
    await pressButton(page, "js", "Edit");
    await page.locator(".cm-focused").waitFor();

    await useHandle(page, idOf("greet.sh"), "showGuestCode", { code: "greet() { echo hi; }", label: "Offered" });
    await expectTexts(page, "#sh .exercise-mark").toEqual(["Offered. A browser cannot run this language."]);
    expect((await check(page, "sh", "Check on the server")).status).toBe("The test passed");
  });

  test("a site and one file check from the disk, keep the work, and give the solution after a try", async () => {
    const [cwd, out] = [createTempFolder({ ...exerciseFiles, "t.slide": talk }), createTempFolder()];
    await runPresent(["build", "-go=false", ".", "-o", out], { cwd });
    await runPresent(["export", "-o", "one.html", "t.slide"], { cwd });
    expect(() => readFileSync(join(out, "sum.solution.js"))).toThrow("ENOENT");
    for (const file of [join(out, "t.slide.html"), join(cwd, "one.html")]) {
      const page = await open(`${pathToFileURL(file)}#2`);
      await setCode(page, "js", solved);
      await page.reload();
      expect((await check(page, "js")).status).toBe("All 2 tests passed");
      await pressButton(page, "js", "Solution");
      await expectTexts(page, ".diff-removed").toEqual([`-${solved}`]);
      expect((await check(page, "sql")).status).toBe("The test failed");
    }
  });
});
