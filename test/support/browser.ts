import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import { findProgram, lacks } from "./programs.ts";

export const lacksBrowser = lacks("chromium");

const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];

/** A header that makes a client on this machine a viewer. */
export const asViewer = { extraHTTPHeaders: { "x-forwarded-for": "192.0.2.7" } };

/**
 * One browser for a test file. Gives a function that opens a page in a profile of its own, which is closed with the
 * test. An uncaught error in any page fails the test.
 */
export function useBrowser() {
  let launched = null;
  afterAll(async () => (await launched)?.close());
  return async (url, options = {}) => {
    launched ??= chromium.launch({ executablePath: findProgram("chromium-headless-shell", "chromium"), args });
    const context = await (await launched).newContext({ viewport: { width: 1280, height: 720 }, ...options });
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
