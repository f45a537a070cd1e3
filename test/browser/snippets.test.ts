import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { processesWith, uniqueSeconds } from "../sandbox/support.ts";
import { asViewer, useBrowser } from "../support/browser.ts";
import { writeFiles } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent, serveFiles, useSubfolders } from "../support/server.ts";
import {
  appendToCode,
  clickCodeButton,
  expectOutput,
  expectStatus,
  expectTexts,
  fence,
  lacksTools,
  talkWith,
} from "./snippets-support.ts";
import { openPresenterView } from "./stage-support.ts";

const open = useBrowser();
const serve = useSubfolders();
const pixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==";
const hello = `package main

import "fmt"

// START OMIT
func main() {
	name := "hidden" // OMIT
	fmt.Println("hello", name) // HL
}

// END OMIT
`;

async function openSlide(body, files = {}) {
  const server = await serve({ "talk.slide": talkWith(body), ...files });
  return Object.assign(await open(`${server.url}/talk.slide#2`), { server });
}

describe.skipIf(lacksTools)("editing", () => {
  test.skipIf(isMissing("go"))(
    "an edited Go snippet runs with its hidden lines, and errors lead to their line",
    async () => {
      const page = await openSlide(".play -numbers hello.go /START/,/END/", { "hello.go": hello });
      const hasEditor = () => performance.getEntriesByType("resource").some(({ name }) => name.includes("/editor-"));
      await clickCodeButton(page, "Run");
      // On a cold cache, the standard library is compiled first.
      await page.locator("main .output-text > div").first().waitFor({ timeout: 50_000 });
      await expectOutput(page).toEqual(["hello hidden"]);
      expect(await page.evaluate(hasEditor)).toBe(false);

      await page.click("mark", { position: { x: 700, y: 10 } });
      await page.locator(".cm-focused .t-keyword").waitFor();
      await page.keyboard.type("\nfmt.Println(nam)");
      await page.keyboard.press("Shift+Enter");
      await expectStatus(page).toBe("Build failed");
      await page.getByRole("button", { name: "hello.go:9:14" }).click();
      await expectTexts(page, '.pointed[num="9"]').toEqual(["\tfmt.Println(nam)"]);
      await expectTexts(page, ".marked").toEqual(['\tfmt.Println("hello", name)']);
      await page.keyboard.type("len(name), ");
      for (const key of ["Delete", "Delete", "Delete", "1", "Shift+Enter"]) await page.keyboard.press(key);
      await expectOutput(page).toEqual(["hello hidden", "6 1"]);
      await expectStatus(page).toMatch(/^Exit 0 · \d+/);
    },
  );

  test("keys stay in the code until Escape, and an edit survives a change of slide until Reset", async () => {
    const page = await openSlide(fence("echo one"));
    await appendToCode(page, " two 3");
    for (const key of ["ArrowLeft", "PageDown", "Home", "End"]) await page.keyboard.press(key);
    expect(new URL(page.url()).hash).toBe("#2");
    for (const key of ["Escape", "Space"]) await page.keyboard.press(key);
    await expectTexts(page, ".current h2").toEqual(["Next"]);
    await page.keyboard.press("ArrowLeft");
    await clickCodeButton(page, "Run");
    await expectOutput(page).toEqual(["one two 3"]);

    await clickCodeButton(page, "Reset");
    await expect.poll(() => page.locator(".code > pre:visible").allInnerTexts()).toEqual(["echo one"]);
    await appendToCode(page, "");
    await page.keyboard.press("Control+z");
    await expectTexts(page, ".cm-line").toEqual(["echo one two 3"]);
  });

  test("all code can be copied, with or without the clipboard API, and plain code cannot be edited", async () => {
    const { url } = await serve({ "a.md": `# A\n\n${fence("a < b\n\tc", "js numbers")}\n` });
    const page = await open(`${url}/a.md`, { permissions: ["clipboard-read", "clipboard-write"] });
    await expectTexts(page, ".code-tools > *").toEqual(["Copy"]);
    for (const hasApi of [true, false]) {
      await page.evaluate(async (hasApi) => {
        await navigator.clipboard.writeText("");
        if (!hasApi) navigator.clipboard.writeText = undefined;
      }, hasApi);
      await page.click(".code-tools button");
      await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe("a < b\n\tc");
    }
  });
});

describe.skipIf(lacksTools)("the output panel", () => {
  test("shows separate streams, colours, clearing and pictures, and no markup", async () => {
    const program = `printf 'gone\\f\\033[32mgreen\\033[m <img src=x>\\n'; echo IMAGE:${pixel}; echo bad >&2; exit 4`;
    const page = await openSlide(".play s.sh 1", { "s.sh": `true\n${program}\n` });
    await clickCodeButton(page, "Run");
    await expectStatus(page).toMatch(/^Exit 4 · /);
    await expectTexts(page, ".stdout").toEqual(["green", " <img src=x>"]);
    await expectTexts(page, ".stderr").toEqual(["bad"]);
    expect(await page.locator(".stdout").first().getAttribute("style")).toContain("--ansi-green");
    const widths = () => page.locator(".output img").evaluateAll((all) => all.map((image) => image.naturalWidth));
    await expect.poll(widths).toEqual([1]);

    await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core"), "utf8"));
    expect(await page.evaluate(async () => (await window.axe.run(".current")).violations)).toEqual([]);
  });

  test("takes input to its end, and keeps only the tail of very long output", async () => {
    const page = await openSlide(fence('read name; echo "hi $name"; cat; seq 1000000'));
    await clickCodeButton(page, "Run");
    await page.fill(".output input", "Ada");
    await page.keyboard.press("Enter");
    await expectOutput(page).toEqual(["Ada", "hi Ada"]);
    await page.keyboard.press("Control+d");
    await expectTexts(page, ".output-notices p").toEqual(["Stopped at the output limit of 1 MB"]);
    await expectTexts(page, ".output-gap").toEqual([expect.stringContaining("earlier lines")]);
    expect(await page.locator(".output-text > div").count()).toBeLessThan(2100);
  });

  test("Kill and Close end the program", async () => {
    const seconds = uniqueSeconds();
    const page = await openSlide(fence(`sleep ${seconds}`));
    for (const name of ["Kill", "Close"]) {
      await clickCodeButton(page, "Run");
      await expect.poll(() => processesWith(seconds)).not.toEqual([]);
      await clickCodeButton(page, name, ".output");
      await expect.poll(() => processesWith(seconds)).toEqual([]);
      await expectTexts(page, ".output-status").toEqual(name === "Kill" ? ["Killed"] : []);
    }
  });

  test("follows the pointer on a scaled slide, and the keys", async () => {
    const page = await openSlide(fence("seq 6"));
    await page.setViewportSize({ width: 800, height: 450 });
    await clickCodeButton(page, "Run");
    await expectStatus(page).toMatch(/^Exit 0/);
    const box = () => page.locator(".output").boundingBox();
    const drag = async (x, y, dx, dy) => {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + dx, y + dy);
      await page.mouse.up();
    };
    const near = (numbers) =>
      Object.fromEntries(Object.entries(numbers).map(([key, n]) => [key, expect.closeTo(n, 0)]));
    const { x, y, width, height } = await box();
    await drag(x + 1, y + 1, 200, 50);
    expect(await box()).toEqual(near({ x: x + 200, y: y + 50, width: width - 200, height: height - 50 }));
    await drag(x + 350, y + 65, -100, -2000);
    expect(await box()).toEqual(near({ x: x + 100, y: 0, width: width - 200, height: height - 50 }));
    await page.locator(".output-bar").press("ArrowRight");
    expect((await box()).x).toBeCloseTo(x + 116, 0);
    expect(new URL(page.url()).hash).toBe("#2");
  });

  test("warns before and during a run with no sandbox", async () => {
    const { origin } = await serveFiles({ "talk.slide": talkWith(fence("echo hi")) }, ["-sandbox", "none"]);
    const page = await open(`${origin}/talk.slide#2`);
    await expectTexts(page, ".code-tools .unconfined").toEqual(["No sandbox"]);
    await clickCodeButton(page, "Run");
    await expectTexts(page, ".output .unconfined").toEqual([expect.stringContaining("no sandbox")]);
  });

  test("survives a save of its slide, and a changed snippet's run is ended", async () => {
    const seconds = uniqueSeconds();
    const code = fence(`echo going; sleep ${seconds}`);
    const page = await openSlide(code);
    await clickCodeButton(page, "Run");
    await expectOutput(page).toEqual(["going"]);
    writeFiles(page.server.folder, { "talk.slide": talkWith(`Added\n\n${code}`) });
    await expectTexts(page, ".current .content > p").toEqual(["Added"]);
    await expectTexts(page, ".current > .output .output-status").toEqual(["Running"]);
    writeFiles(page.server.folder, { "talk.slide": talkWith(fence("echo other")) });
    await expectTexts(page, ".output").toEqual([]);
    await expect.poll(() => processesWith(seconds)).toEqual([]);
  });
});

test.skipIf(lacksTools)("another window shows edits and output, and can type to the run and kill it", async () => {
  const seconds = uniqueSeconds();
  const page = await openSlide(fence(`read word; echo "got $word"; sleep ${seconds}`));
  const other = await openPresenterView(page);
  await appendToCode(other, " # note");
  await expectTexts(page, ".cm-line").toEqual([expect.stringMatching(/ # note$/)]);
  await clickCodeButton(other, "Run");
  await page.fill(".output input", "this");
  await page.keyboard.press("Enter");
  for (const window of [page, other]) await expectOutput(window).toEqual(["this", "got this"]);
  await clickCodeButton(page, "Kill", ".output");
  for (const window of [page, other]) await expectStatus(window).toBe("Killed");
  await expect.poll(() => processesWith(seconds)).toEqual([]);
});

describe.skipIf(lacksTools)("recordings", () => {
  async function serveRecorded() {
    const server = await serveFiles({
      "a.article": talkWith(".play s.sh"),
      "s.sh": "echo first; sleep 0.05; echo last\n",
    });
    expect((await runPresent(["record", server.folder])).status).toBe(0);
    return Object.assign(server, { url: `${server.origin}/a.article` });
  }

  async function expectReplay(page) {
    await clickCodeButton(page, "Run");
    await expectTexts(page, ".code > .output .output-badge:visible").toEqual(["Recording"]);
    await expectStatus(page).toMatch(/^Exit 0/);
    await expectOutput(page).toEqual(["first", "last"]);
  }

  test("play for a viewer, but never for an edited or changed program", async () => {
    const server = await serveRecorded();
    const page = await open(server.url, asViewer);
    await expectReplay(page);
    await appendToCode(page, " more");
    await page.keyboard.press("Shift+Enter");
    await expectTexts(page, ".output-notices p").toEqual([
      expect.stringContaining("presenter"),
      expect.stringMatching(/^The recording shows/),
    ]);
    await expectOutput(page).toEqual([]);

    writeFiles(server.folder, { "s.sh": "echo changed\n" });
    await expect.poll(async () => (await fetch(server.url)).text()).not.toContain("data-recording");
    await page.reload();
    await clickCodeButton(page, "Run");
    await expectStatus(page).toBe("Cannot run");
    await expectOutput(page).toEqual([]);
  });

  test("play for the presenter only once the server is gone", async () => {
    const server = await serveRecorded();
    const page = await open(server.url);
    await clickCodeButton(page, "Run");
    await expectStatus(page).toMatch(/^Exit 0/);
    await expectTexts(page, ".output-badge:visible").toEqual(["Server"]);
    await server.stop();
    await expectReplay(page);
  });

  test("are all that a page with no server can run of a shell script", async () => {
    const server = await serveRecorded();
    writeFiles(server.folder, { "a.article": talkWith(`.play s.sh\n\n${fence("echo unrecorded")}`) });
    const html = await (await fetch(server.url)).text();
    writeFiles(server.folder, { "copy.html": html.replace("<html", "<html data-static") });
    const page = await open(`${server.origin}/copy.html`);
    await expectTexts(page, ".code-tools > :visible").toEqual(["Copy", "Edit", "Run", "Copy", "Edit"]);
    await expectReplay(page);
  });
});
