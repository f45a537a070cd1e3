import { expect } from "vitest";
import { pressButton } from "./run-support.ts";

function readReport(id) {
  const part = document.getElementById(id).closest("section, article");
  const texts = (selector) => Array.from(part.querySelectorAll(selector), ({ textContent }) => textContent);
  return { status: texts(".exercise-status")[0], tests: texts(".tests > li"), error: texts(".test-error")[0] ?? "" };
}

export const expectReport = (page, id) => expect.poll(() => page.evaluate(readReport, id), { timeout: 90_000 });

/** Presses Check in the section with this id, and returns the report. It works with Playwright and with WebDriver. */
export async function check(page, id, label = "Check") {
  await pressButton(page, id, label);
  const isBusy = () => document.querySelector('.exercise-report[data-state="busy"]') !== null;
  await expect.poll(() => page.evaluate(isBusy), { timeout: 90_000, interval: 20 }).toBe(false);
  return page.evaluate(readReport, id);
}

export async function setCode(page, id, text) {
  await pressButton(page, id, "Edit");
  await page.locator(".cm-focused").waitFor();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
  await page.keyboard.press("Escape");
}

/** Starts an assertion on the text that the first exercise's box shows. */
export const expectCode = (page) =>
  expect.poll(() => page.locator("main .exercise > .code > pre").filter({ visible: true }).first().innerText());

/** Calls a method of an exercise's handle, or reads a property. */
export const useHandle = (page, id, name, argument = undefined) =>
  page.evaluate(
    ([id, name, argument]) => {
      const handle = window[Symbol.for("present.exercises")].list().find((each) => each.id === id);
      return typeof handle[name] === "function" ? handle[name](argument) : handle[name];
    },
    [id, name, argument],
  );
