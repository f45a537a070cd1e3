import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent, serveFiles } from "../support/server.ts";

const openPage = useBrowser();
const fence = (program) => `\`\`\`js play output\n${program}\n\`\`\`\n`;
const long =
  'console.log("9%\\r\\x1b[32m<b>done\\x1b[0m"); for (let n = 1; n < 30; n++) console.log(n); process.exit(3)';
const talk = `# T\n\n## Two\n\n.play -output a.js\n\n${fence("console.log(2 + 3)")}\n## Long\n\n${fence(long)}`;

async function record() {
  const files = { "t.slide": talk, "a.js": "console.log(6 * 7)\n" };
  const cwd = createTempFolder(files);
  expect((await runPresent(["record", "-sandbox", "wasm", "."], { cwd })).status).toBe(0);
  return { cwd, files: { ...files, "t.slide.recording": readFileSync(join(cwd, "t.slide.recording"), "utf8") } };
}

describe.skipIf(isBrowserMissing)(".play -output", () => {
  test("shows what a terminal would, without script, and says when nothing is recorded", async () => {
    const { files } = await record();
    const { origin } = await serveFiles({ ...files, "a.js": "changed()\n" }, [
      "-play=false",
      "-hosted",
      "-auth",
      "public",
    ]);
    const page = await openPage(`${origin}/t.slide?view=read`, { javaScriptEnabled: false });
    const [missing, short, cut] = await page.locator(".recorded-output").allInnerTexts();
    expect([missing, short]).toEqual([expect.stringContaining("present record"), "5"]);
    expect(cut).toMatch(/^<b>done\n1\n[\d\n]*\n11\n+18 more lines · exit status 3$/);
    expect(await page.locator(".recorded-output [style*=ansi-green]").innerText()).toBe("<b>done");
  });

  test.each(["#2", "?view=read"])("gives way to its own snippet's panel and to an edit, at %s", async (view) => {
    const { origin } = await serveFiles((await record()).files, ["-sandbox", "wasm"]);
    const page = await openPage(`${origin}/t.slide${view}`);
    const shown = () => Promise.all([0, 1].map((index) => page.locator(".recorded-output").nth(index).isVisible()));
    await expect.poll(shown).toEqual([true, true]);
    await page.getByRole("button", { name: "Run", exact: true }).first().click();
    await expect.poll(shown).toEqual([false, true]);
    await page.locator(".output").getByRole("button", { name: "Close" }).click();
    await expect.poll(shown).toEqual([true, true]);
    await page.locator(".playground > pre").nth(1).click();
    await page.locator(".editor:focus-within").waitFor();
    await page.keyboard.type("1");
    await expect.poll(shown).toEqual([true, false]);
  });
});

test("a PPTX file has the recorded output", async () => {
  const { cwd } = await record();
  expect((await runPresent(["export", "-o", "t.pptx", "t.slide"], { cwd })).status).toBe(0);
  const slide = Buffer.from(unzipSync(readFileSync(join(cwd, "t.pptx")))["ppt/slides/slide2.xml"]).toString();
  expect(slide).toContain(">42<");
});
