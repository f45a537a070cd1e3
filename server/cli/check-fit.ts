import { overfullSlides } from "../check/rules/overfull-slides.ts";
import { messageOf } from "../deck/diagnostics.ts";
import { launchBrowser } from "../export/browser.ts";
import { openDocument } from "../export/open-document.ts";
import { UsageError } from "./flags.ts";

/** The rule of `-fit`, with the browser that it needs. */
export async function startMeasuring(path: string | undefined) {
  const browser = await launchBrowser(path).catch((error: unknown) => {
    throw new UsageError(messageOf(error));
  });
  const rule = overfullSlides(async (deck, desk) => {
    const page = await openDocument(Promise.resolve(browser), { deck, desk });
    try {
      return await page.call<string[]>("overfull");
    } finally {
      await page.close();
    }
  });
  return { rule, close: () => browser.close() };
}
