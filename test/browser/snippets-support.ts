import { expect } from "vitest";
import { isBrowserMissing } from "../support/browser.ts";
import { isMissing } from "../support/programs.ts";

export const lacksTools = isBrowserMissing || isMissing("bwrap");

export const fence = (program, info = "sh play") => `\`\`\`${info}\n${program}\n\`\`\``;
/** Returns the source of a talk whose second slide has this body. */
export const talkWith = (body) => `# Talk\n\n## Code\n\n${body}\n\n## Next\n\nText\n`;

export const expectTexts = (page, selector) => expect.poll(() => page.locator(selector).allTextContents());
export const expectOutput = (page) => expectTexts(page, "main .output-text > div");
export const expectStatus = (page) => expect.poll(() => page.locator("main .output-status").textContent());
export const clickCodeButton = (page, name, within = "main .code-tools") =>
  page.locator(within).getByRole("button", { name, exact: true }).first().click();

export async function appendToCode(page, keys) {
  await clickCodeButton(page, "Edit");
  await page.locator(".cm-focused").waitFor();
  await page.keyboard.press("Control+End");
  await page.keyboard.type(keys);
}
