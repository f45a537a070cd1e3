// Each test gives Chromium one of the ways in which Safari on an iPhone differs.
import { describe, expect, test } from "vitest";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { expectHash, expectTitle, fence, lacksTools, phone, pressKeys, talkOf, useTalks } from "./stage-support.ts";

const open = useBrowser();
const url = useTalks({ "t.slide": talkOf(`Code\n\n${fence("echo one")}`, "Last\n\nText") });

describe.skipIf(isBrowserMissing)("as on an iPhone", () => {
  test.skipIf(lacksTools)("a tap on code opens no editor, and Edit opens one that is not zoomed in on", async () => {
    const page = await open(await url("t.slide"), phone);
    await page.evaluate(() =>
      addEventListener("click", (event) => Object.defineProperty(event, "pointerType", { value: "mouse" }), true),
    );
    await page.getByRole("button", { name: "Edit" }).tap();
    await page.locator(".cm-focused").waitFor();
    expect(await page.$eval(".cm-content", (editor) => getComputedStyle(editor).fontSize)).toBe("16px");
    // The editor has now loaded, so a tap that opened it would do so at once.
    await pressKeys(page, "Escape");
    await page.tap(".code > pre:not(.editor)");
    expect(await page.locator(".cm-content").isVisible()).toBe(false);
  });

  test("slides turn while changes of address are refused, and the hash catches up", async () => {
    const page = await open(await url("t.slide"));
    await page.evaluate(() => {
      history.replaceState = () => {
        throw new DOMException("More than 100 times per 30 seconds", "SecurityError");
      };
    });
    await pressKeys(page, "Space");
    await expectTitle(page).toBe("Code");
    await page.evaluate(() => delete history.replaceState);
    await expectHash(page).toBe("#2");
  });
});
