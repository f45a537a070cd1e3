// These helpers drive snippets from inside the page, so that they work with Playwright and with WebDriver alike.
import { expect } from "vitest";
import { fence } from "./snippets-support.ts";

/** Returns an article with one section for each snippet. The key is the section's id, and the value is `[language, code]`. */
export const articleOf = (snippets) =>
  `# Snippets\n\n${Object.entries(snippets)
    .map(([id, [language, code, options = ""]]) => `## ${id}\n\n${fence(code, `${language} play ${options}`)}\n`)
    .join("\n")}`;

export async function pressButton(page, id, label) {
  const press = ([id, label]) => {
    const buttons = [...document.getElementById(id).closest("section, article").querySelectorAll("button")];
    const button = buttons.find(({ textContent, hidden }) => textContent === label && !hidden);
    button?.click();
    return button !== undefined;
  };
  await expect.poll(() => page.evaluate(press, [id, label])).toBe(true);
}

export function typeInput(page, id, text) {
  const type = ([id, text]) => {
    const form = document.getElementById(id).closest("section, article").querySelector(".output form");
    form.querySelector("input").value = text;
    form.requestSubmit();
  };
  return page.evaluate(type, [id, text]);
}

function readPanel(id) {
  const part = document.getElementById(id).closest("section, article");
  const textsOf = (selector) =>
    Array.from(part.querySelectorAll(selector), ({ textContent }) => textContent).join("\n");
  return {
    source: textsOf(".output-badge"),
    status: textsOf(".output-status").replace(/ · .*/, ""),
    text: textsOf(".output-text > div"),
    notices: textsOf(".output-notices > p"),
  };
}

/** Presses Run, unless told not to, and starts an assertion on the output panel that retries. */
export function expectRun(page, id, presses = true) {
  let pressing = null;
  const read = async () => {
    pressing ??= presses && pressButton(page, id, "Run");
    await pressing;
    return page.evaluate(readPanel, id);
  };
  return expect.poll(read, { timeout: 90_000, interval: 100 });
}
