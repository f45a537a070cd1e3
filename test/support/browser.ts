import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findProgram, isMissing } from "./programs.ts";
import { viewerHeaders } from "./viewer.ts";

export const isBrowserMissing = isMissing("chromium");

const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/** These options make a page a viewer's, although its browser is on this machine. */
export const asViewer = { extraHTTPHeaders: viewerHeaders };

/**
 * Shares one browser among the tests of a file. Returns a function that opens a page in a profile of its own, which is
 * closed when the test ends. An uncaught error in any page fails the test.
 */
export function useBrowser() {
  let browserPromise = null;
  afterAll(async () => (await browserPromise)?.close());
  return async (url, options = {}) => {
    browserPromise ??= chromium.launch({ executablePath: findProgram("chromium-headless-shell", "chromium"), args });
    const context = await (await browserPromise).newContext({ viewport: { width: 1280, height: 720 }, ...options });
    const errors = [];
    context.on("weberror", (error) => errors.push(error.error().stack));
    context.setDefaultTimeout(20_000);
    onTestFinished(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(url);
    return page;
  };
}
