import { createOverfullSlidesRule } from "../../check/rules/overfull-slides.ts";
import { launchBrowser } from "../../export/browser.ts";
import { openDocument } from "../../export/open-document.ts";
import { createOfflineContext } from "../../pages/page-context.ts";
import { messageOf } from "../../util/errors.ts";
import { type FlagValues, UsageError } from "../flags/parse.ts";
import type { browserFlags } from "../flags/shared.ts";

/** Starts a browser, and returns the rule of `check -fit` that uses it. */
export async function startFitRule(values: FlagValues<typeof browserFlags>) {
  const options = { path: values.browser, noSandbox: values["no-browser-sandbox"], notify: console.error };
  const browser = await launchBrowser(options).catch((error: unknown) => {
    throw new UsageError(messageOf(error));
  });
  const rule = createOverfullSlidesRule(async (deck, content) => {
    const page = await openDocument(Promise.resolve(browser), { deck, ...createOfflineContext(content, {}) });
    try {
      return await page.call<string[]>("listOverfull");
    } finally {
      await page.close();
    }
  });
  return { rule, close: () => browser.close() };
}
