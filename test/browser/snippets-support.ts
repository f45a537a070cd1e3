import { expect } from "vitest";
import { lacksBrowser } from "../support/browser.ts";
import { lacks } from "../support/programs.ts";

export const lacksTools = lacksBrowser || lacks("bwrap");

export const fence = (program, info = "sh play") => `\`\`\`${info}\n${program}\n\`\`\``;
/** A talk whose second slide has this body. */
export const talkWith = (body) => `# Talk\n\n## Code\n\n${body}\n\n## Next\n\nText\n`;

export const shown = (page, selector) => expect.poll(() => page.locator(selector).allTextContents());
export const output = (page) => shown(page, "main .output-text > div");
export const status = (page) => expect.poll(() => page.locator("main .output-status").textContent());
export const press = (page, name, within = "main .code-tools") =>
  page.locator(within).getByRole("button", { name, exact: true }).first().click();

export async function edit(page, keys) {
  await press(page, "Edit");
  await page.locator(".cm-focused").waitFor();
  await page.keyboard.press("Control+End");
  await page.keyboard.type(keys);
}
