import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { expectStatus } from "./snippets-support.ts";
import {
  appendToCode,
  clickCodeButton,
  expectEventually,
  expectOutput,
  expectTexts,
  expectTitle,
  fence,
  lacksTools,
  openPresenterView,
  pressKeys,
  talkOf,
  useTalks,
} from "./stage-support.ts";

const open = useBrowser();
const programs = {
  asks: 'printf "Name? "; read name; echo "Hi $name"',
  sleeps: 'printf "Please read this: "; sleep 60',
  plain: "while :; do printf xxxxxxxxxxxxxxxx; done",
  coloured: String.raw`while :; do printf '\033[31mx\033[32my'; done`,
};
const url = useTalks(
  Object.fromEntries(
    Object.entries(programs).map(([name, program]) => [
      `${name}.slide`,
      talkOf(`Code\n\n${fence(program)}`, "Next\n\nText"),
    ]),
  ),
);
const expectFocus = (page: Page, selector: string) =>
  expectEventually(() => page.evaluate((wanted) => document.activeElement.matches(wanted), selector)).toBe(true);

/** As in a terminal, what is typed before the prompt has come is echoed before it. */
async function expectPrompt(page: Page) {
  await expectOutput(page).toEqual(["Name? "]);
  await expectFocus(page, ".output input");
}

describe.skipIf(lacksTools)("a program that reads its input", () => {
  test("takes the letters, leaves a clicker's keys to the talk, and drops what is typed as it ends", async () => {
    const page = await open(await url("asks.slide#2"));
    await clickCodeButton(page, "Run");
    await expectPrompt(page);
    for (const [forward, back] of [
      ["PageDown", "PageUp"],
      ["ArrowRight", "ArrowLeft"],
    ]) {
      await pressKeys(page, forward);
      await expectTitle(page).toBe("Next");
      await pressKeys(page, back);
      await page.keyboard.type("b");
      await pressKeys(page, "Backspace");
    }
    await page.keyboard.type("Bob 3r");
    await pressKeys(page, "ArrowLeft", "d");
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await pressKeys(page, "Enter");
    await expectStatus(page).toMatch(/^Exit 0/);
    await expectOutput(page).toEqual(["Name? Bob 3dr", "Hi Bob 3dr"]);
    await page.keyboard.type("or b\n");
    await expectTitle(page).toBe("Code");
    expect(await page.locator("html.stage:not(.blackout, .overview)").count()).toBe(1);
    await page.clock.runFor(1500);
    await pressKeys(page, "Space");
    await expectTitle(page).toBe("Next");
  });

  test("takes the keys from the editor and gives them back, and Escape gives them to the talk", async () => {
    const page = await open(await url("asks.slide#2"));
    await appendToCode(page, "!");
    await pressKeys(page, "Shift+Enter");
    await expectPrompt(page);
    await page.keyboard.type("Ada\n");
    await expectOutput(page).toEqual(["Name? Ada", "Hi Ada!"]);
    await expectFocus(page, ".cm-content");
    await expectTexts(page, ".cm-line").toEqual([`${programs.asks}!`]);

    await pressKeys(page, "Shift+Enter");
    await expectFocus(page, ".output input");
    await pressKeys(page, "Escape", "b");
    await page.locator("html.blackout").waitFor();
  });

  test("takes no keys in a window that only mirrors it", async () => {
    const page = await open(await url("asks.slide#2"));
    const view = await openPresenterView(page);
    await clickCodeButton(view, "Run");
    await expectFocus(view, ".output input");
    await expectOutput(page).toEqual(["Name? "]);
    await expectFocus(page, "body");
    await pressKeys(page, "b");
    await page.locator("html.blackout").waitFor();
  });
});

test.skipIf(lacksTools)("a program that reads no input leaves the keys to the talk", async () => {
  const page = await open(await url("sleeps.slide#2"));
  await clickCodeButton(page, "Run");
  await expectOutput(page).toEqual(["Please read this: "]);
  await pressKeys(page, "Space");
  await expectTitle(page).toBe("Next");
});

test.skipIf(lacksTools).each(["plain", "coloured"])("a %s flood with no newline keeps the page small", async (name) => {
  const page = await open(await url(`${name}.slide#2`));
  await clickCodeButton(page, "Run");
  await expectTexts(page, ".output-notices p").toEqual(["Stopped at the output limit of 1 MB"]);
  const shown = await page.$eval(".output-text", (text) => ({
    characters: text.textContent.length,
    spans: text.querySelectorAll("span").length,
  }));
  expect(shown.characters).toBeGreaterThan(4000);
  expect(shown.characters).toBeLessThan(210_000);
  expect(shown.spans).toBeLessThanOrEqual(5500);
});
